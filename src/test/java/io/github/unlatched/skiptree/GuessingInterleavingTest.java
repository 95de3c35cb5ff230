package io.github.unlatched.skiptree;

import io.github.unlatched.contract.InterleavingSuite;

class GuessingInterleavingTest extends InterleavingSuite {
  GuessingInterleavingTest() {
    super(
        GuessingSubject.GUESSING,
        "Guide.review",
        "Sample.from",
        "Guide.drop",
        "Refit.tryRefit",
        "GuessedKey.leafIn");
  }

  @Override
  protected int seeds() {
    return super.seeds() / 3;
  }
}

package io.github.unlatched.skiptree;

import io.github.unlatched.contract.OrderedInterleavingSuite;

class GuessingInterleavingTest extends OrderedInterleavingSuite {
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

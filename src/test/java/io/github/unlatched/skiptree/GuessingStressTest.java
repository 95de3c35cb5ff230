package io.github.unlatched.skiptree;

import io.github.unlatched.contract.StressSuite;

class GuessingStressTest extends StressSuite {
  GuessingStressTest() {
    super(GuessingSubject.GUESSING);
  }
}

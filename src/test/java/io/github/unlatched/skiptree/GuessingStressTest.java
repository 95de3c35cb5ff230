package io.github.unlatched.skiptree;

import io.github.unlatched.contract.OrderedStressSuite;

class GuessingStressTest extends OrderedStressSuite {
  GuessingStressTest() {
    super(GuessingSubject.GUESSING);
  }
}

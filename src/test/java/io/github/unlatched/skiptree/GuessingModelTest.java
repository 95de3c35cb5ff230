package io.github.unlatched.skiptree;

import io.github.unlatched.contract.ModelSuite;

class GuessingModelTest extends ModelSuite {
  GuessingModelTest() {
    super(GuessingSubject.GUESSING);
  }
}

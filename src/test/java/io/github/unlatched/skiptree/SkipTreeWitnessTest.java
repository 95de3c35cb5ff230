package io.github.unlatched.skiptree;

import io.github.unlatched.contract.WitnessSuite;

class SkipTreeWitnessTest extends WitnessSuite {
  SkipTreeWitnessTest() {
    super(SkipTreeSubject.INSTANCE);
  }
}

package io.github.unlatched.skiptree;

import io.github.unlatched.contract.StressSuite;

class SkipTreeStressTest extends StressSuite {
  SkipTreeStressTest() {
    super(SkipTreeSubject.INSTANCE);
  }
}

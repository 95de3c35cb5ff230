package io.github.unlatched.skiptree;

import io.github.unlatched.contract.OrderedStressSuite;

class SkipTreeStressTest extends OrderedStressSuite {
  SkipTreeStressTest() {
    super(SkipTreeSubject.INSTANCE);
  }
}

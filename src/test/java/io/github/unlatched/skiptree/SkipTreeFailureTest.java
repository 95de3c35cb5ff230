package io.github.unlatched.skiptree;

import io.github.unlatched.contract.OrderedFailureSuite;

class SkipTreeFailureTest extends OrderedFailureSuite {
  SkipTreeFailureTest() {
    super(SkipTreeSubject.INSTANCE);
  }
}

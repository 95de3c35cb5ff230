package io.github.unlatched.skiptree;

import io.github.unlatched.contract.FailureSuite;

class SkipTreeFailureTest extends FailureSuite {
  SkipTreeFailureTest() {
    super(SkipTreeSubject.INSTANCE);
  }
}

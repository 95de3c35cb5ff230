package io.github.unlatched.resizable;

import io.github.unlatched.contract.FailureSuite;

class CompactFailureTest extends FailureSuite {
  CompactFailureTest() {
    super(ResizableSubject.COMPACT);
  }
}

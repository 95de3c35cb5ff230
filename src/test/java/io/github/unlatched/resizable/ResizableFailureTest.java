package io.github.unlatched.resizable;

import io.github.unlatched.contract.FailureSuite;

class ResizableFailureTest extends FailureSuite {
  ResizableFailureTest() {
    super(new ResizableSubject());
  }
}

package io.github.unlatched.resizable;

import io.github.unlatched.contract.StressSuite;

class ResizableStressTest extends StressSuite {
  ResizableStressTest() {
    super(new ResizableSubject());
  }
}

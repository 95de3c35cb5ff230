package io.github.unlatched.resizable;

import io.github.unlatched.contract.StressSuite;

class CompactStressTest extends StressSuite {
  CompactStressTest() {
    super(ResizableSubject.COMPACT);
  }
}

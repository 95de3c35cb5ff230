package io.github.unlatched.resizable;

import io.github.unlatched.contract.GuavaSuite;

class CompactGuavaTest extends GuavaSuite {
  CompactGuavaTest() {
    super(ResizableSubject.COMPACT);
  }
}

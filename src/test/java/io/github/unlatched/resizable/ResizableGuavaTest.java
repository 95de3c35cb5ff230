package io.github.unlatched.resizable;

import io.github.unlatched.contract.GuavaSuite;

class ResizableGuavaTest extends GuavaSuite {
  ResizableGuavaTest() {
    super(new ResizableSubject());
  }
}

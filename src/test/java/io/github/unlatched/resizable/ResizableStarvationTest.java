package io.github.unlatched.resizable;

import io.github.unlatched.contract.StarvationSuite;

class ResizableStarvationTest extends StarvationSuite {
  ResizableStarvationTest() {
    super(new ResizableSubject());
  }
}

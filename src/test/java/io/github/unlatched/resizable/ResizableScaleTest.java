package io.github.unlatched.resizable;

import io.github.unlatched.contract.ScaleSuite;

class ResizableScaleTest extends ScaleSuite {
  ResizableScaleTest() {
    super(new ResizableSubject());
  }
}

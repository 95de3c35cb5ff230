package io.github.unlatched.resizable;

import io.github.unlatched.contract.ScaleSuite;

class CompactScaleTest extends ScaleSuite {
  CompactScaleTest() {
    super(ResizableSubject.COMPACT);
  }
}

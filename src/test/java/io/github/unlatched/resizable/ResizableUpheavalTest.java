package io.github.unlatched.resizable;

import io.github.unlatched.contract.UpheavalSuite;

class ResizableUpheavalTest extends UpheavalSuite {
  ResizableUpheavalTest() {
    super(new ResizableSubject());
  }
}

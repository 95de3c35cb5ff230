package io.github.unlatched.resizable;

import io.github.unlatched.contract.UpheavalSuite;

class CompactUpheavalTest extends UpheavalSuite {
  CompactUpheavalTest() {
    super(ResizableSubject.COMPACT);
  }
}

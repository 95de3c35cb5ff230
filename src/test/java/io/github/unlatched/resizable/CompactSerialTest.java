package io.github.unlatched.resizable;

import io.github.unlatched.contract.SerialSuite;

class CompactSerialTest extends SerialSuite {
  CompactSerialTest() {
    super(ResizableSubject.COMPACT);
  }
}

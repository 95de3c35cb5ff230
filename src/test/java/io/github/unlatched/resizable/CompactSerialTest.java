package io.github.unlatched.resizable;

import io.github.unlatched.contract.HashedSerialSuite;

class CompactSerialTest extends HashedSerialSuite {
  CompactSerialTest() {
    super(ResizableSubject.COMPACT);
  }
}

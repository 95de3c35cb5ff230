package io.github.unlatched.resizable;

import io.github.unlatched.contract.HashedSerialSuite;

class ResizableSerialTest extends HashedSerialSuite {
  ResizableSerialTest() {
    super(new ResizableSubject());
  }
}

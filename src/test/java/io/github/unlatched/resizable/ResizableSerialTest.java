package io.github.unlatched.resizable;

import io.github.unlatched.contract.SerialSuite;

class ResizableSerialTest extends SerialSuite {
  ResizableSerialTest() {
    super(new ResizableSubject());
  }
}

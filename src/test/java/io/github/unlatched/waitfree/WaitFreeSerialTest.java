package io.github.unlatched.waitfree;

import io.github.unlatched.contract.SerialSuite;

class WaitFreeSerialTest extends SerialSuite {
  WaitFreeSerialTest() {
    super(new WaitFreeSubject());
  }
}

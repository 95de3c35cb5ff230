package io.github.unlatched.waitfree;

import io.github.unlatched.contract.HashedSerialSuite;

class WaitFreeSerialTest extends HashedSerialSuite {
  WaitFreeSerialTest() {
    super(new WaitFreeSubject());
  }
}

package io.github.unlatched.skiptree;

import io.github.unlatched.contract.SerialSuite;

class SkipTreeSerialTest extends SerialSuite {
  SkipTreeSerialTest() {
    super(SkipTreeSubject.INSTANCE);
  }
}

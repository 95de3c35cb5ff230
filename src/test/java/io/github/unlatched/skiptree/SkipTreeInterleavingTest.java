package io.github.unlatched.skiptree;

import io.github.unlatched.contract.InterleavingSuite;

class SkipTreeInterleavingTest extends InterleavingSuite {
  SkipTreeInterleavingTest() {
    super(SkipTreeSubject.INSTANCE);
  }
}

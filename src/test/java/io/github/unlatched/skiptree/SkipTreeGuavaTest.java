package io.github.unlatched.skiptree;

import io.github.unlatched.contract.GuavaSuite;

class SkipTreeGuavaTest extends GuavaSuite {
  SkipTreeGuavaTest() {
    super(SkipTreeSubject.INSTANCE);
  }
}

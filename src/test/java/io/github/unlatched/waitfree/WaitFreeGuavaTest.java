package io.github.unlatched.waitfree;

import io.github.unlatched.contract.GuavaSuite;

class WaitFreeGuavaTest extends GuavaSuite {
  WaitFreeGuavaTest() {
    super(new WaitFreeSubject());
  }
}

package io.github.unlatched.waitfree;

import io.github.unlatched.contract.ScaleSuite;

class WaitFreeScaleTest extends ScaleSuite {
  WaitFreeScaleTest() {
    super(new WaitFreeSubject());
  }
}

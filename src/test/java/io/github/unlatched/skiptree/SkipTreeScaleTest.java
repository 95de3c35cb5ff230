package io.github.unlatched.skiptree;

import io.github.unlatched.contract.ScaleSuite;

class SkipTreeScaleTest extends ScaleSuite {
  SkipTreeScaleTest() {
    super(SkipTreeSubject.INSTANCE);
  }
}

package io.github.unlatched.waitfree;

import io.github.unlatched.contract.EnduranceSuite;
import io.github.unlatched.testing.MapChurn;

class WaitFreeEnduranceTest extends EnduranceSuite {
  WaitFreeEnduranceTest() {
    super(() -> new MapChurn(new WaitFreeSubject()));
  }
}

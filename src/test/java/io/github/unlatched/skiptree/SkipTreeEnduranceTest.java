package io.github.unlatched.skiptree;

import io.github.unlatched.contract.EnduranceSuite;
import io.github.unlatched.testing.MapChurn;

class SkipTreeEnduranceTest extends EnduranceSuite {
  SkipTreeEnduranceTest() {
    super(() -> new MapChurn(SkipTreeSubject.INSTANCE));
  }
}

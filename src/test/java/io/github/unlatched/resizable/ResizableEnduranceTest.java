package io.github.unlatched.resizable;

import io.github.unlatched.contract.EnduranceSuite;
import io.github.unlatched.testing.MapChurn;

class ResizableEnduranceTest extends EnduranceSuite {
  ResizableEnduranceTest() {
    super(() -> new MapChurn(new ResizableSubject()));
  }
}

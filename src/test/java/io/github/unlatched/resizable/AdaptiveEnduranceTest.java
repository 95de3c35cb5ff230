package io.github.unlatched.resizable;

import io.github.unlatched.contract.EnduranceSuite;
import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.testing.MapChurn;

class AdaptiveEnduranceTest extends EnduranceSuite {
  AdaptiveEnduranceTest() {
    super(() -> new MapChurn(new ResizableSubject(size -> new Announcements())));
  }
}

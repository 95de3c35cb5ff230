package io.github.unlatched.resizable;

import io.github.unlatched.contract.DifferentialSuite;
import io.github.unlatched.testing.Setup;

class ResizableDifferentialTest extends DifferentialSuite {
  ResizableDifferentialTest() {
    super(Setup.of(new ResizableSubject()));
  }
}

package io.github.unlatched.resizable;

import io.github.unlatched.contract.DifferentialSuite;
import io.github.unlatched.testing.Setup;

class CompactDifferentialTest extends DifferentialSuite {
  CompactDifferentialTest() {
    super(Setup.of(ResizableSubject.COMPACT));
  }
}

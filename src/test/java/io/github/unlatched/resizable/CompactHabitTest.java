package io.github.unlatched.resizable;

import io.github.unlatched.contract.HashedHabitSuite;
import io.github.unlatched.testing.Setup;

class CompactHabitTest extends HashedHabitSuite {
  CompactHabitTest() {
    super(Setup.of(ResizableSubject.COMPACT));
  }
}

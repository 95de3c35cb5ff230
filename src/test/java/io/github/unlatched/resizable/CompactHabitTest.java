package io.github.unlatched.resizable;

import io.github.unlatched.contract.HabitSuite;
import io.github.unlatched.testing.Setup;

class CompactHabitTest extends HabitSuite {
  CompactHabitTest() {
    super(Setup.of(ResizableSubject.COMPACT));
  }
}

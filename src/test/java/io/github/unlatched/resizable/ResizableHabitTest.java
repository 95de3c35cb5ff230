package io.github.unlatched.resizable;

import io.github.unlatched.contract.HabitSuite;
import io.github.unlatched.testing.Setup;

class ResizableHabitTest extends HabitSuite {
  ResizableHabitTest() {
    super(Setup.of(new ResizableSubject()));
  }
}

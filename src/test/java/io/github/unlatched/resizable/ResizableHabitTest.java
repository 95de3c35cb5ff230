package io.github.unlatched.resizable;

import io.github.unlatched.contract.HashedHabitSuite;
import io.github.unlatched.testing.Setup;

class ResizableHabitTest extends HashedHabitSuite {
  ResizableHabitTest() {
    super(Setup.of(new ResizableSubject()));
  }
}

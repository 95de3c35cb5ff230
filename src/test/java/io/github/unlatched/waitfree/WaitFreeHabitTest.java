package io.github.unlatched.waitfree;

import io.github.unlatched.contract.HabitSuite;
import io.github.unlatched.testing.Setup;

class WaitFreeHabitTest extends HabitSuite {
  WaitFreeHabitTest() {
    super(Setup.of(new WaitFreeSubject()));
  }
}

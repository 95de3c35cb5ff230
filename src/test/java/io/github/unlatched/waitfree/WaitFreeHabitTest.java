package io.github.unlatched.waitfree;

import io.github.unlatched.contract.HashedHabitSuite;
import io.github.unlatched.testing.Setup;

class WaitFreeHabitTest extends HashedHabitSuite {
  WaitFreeHabitTest() {
    super(Setup.of(new WaitFreeSubject()));
  }
}

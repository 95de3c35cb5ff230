package io.github.unlatched.contract;

import io.github.unlatched.testing.Counterparts;
import io.github.unlatched.testing.Setup;

/** Shows that the suite expects what the JDK does. */
class HashedCounterpartHabitTest extends HashedHabitSuite {
  HashedCounterpartHabitTest() {
    super(Setup.plain(Counterparts.HASHED));
  }
}

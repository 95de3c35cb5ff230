package io.github.unlatched.contract;

import io.github.unlatched.testing.Counterparts;
import io.github.unlatched.testing.Setup;

/** Shows that the suite expects what the JDK does. */
class OrderedCounterpartHabitTest extends OrderedHabitSuite {
  OrderedCounterpartHabitTest() {
    super(Setup.plain(Counterparts.ORDERED));
  }
}

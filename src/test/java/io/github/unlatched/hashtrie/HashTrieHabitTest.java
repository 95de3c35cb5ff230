package io.github.unlatched.hashtrie;

import io.github.unlatched.contract.HabitSuite;
import io.github.unlatched.testing.Setup;

class HashTrieHabitTest extends HabitSuite {
  HashTrieHabitTest() {
    super(Setup.of(new HashTrieSubject()));
  }
}

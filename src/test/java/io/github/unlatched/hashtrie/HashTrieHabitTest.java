package io.github.unlatched.hashtrie;

import io.github.unlatched.contract.HashedHabitSuite;
import io.github.unlatched.testing.Setup;

class HashTrieHabitTest extends HashedHabitSuite {
  HashTrieHabitTest() {
    super(Setup.of(new HashTrieSubject()));
  }
}

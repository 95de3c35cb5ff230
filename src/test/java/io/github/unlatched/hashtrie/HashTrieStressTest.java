package io.github.unlatched.hashtrie;

import io.github.unlatched.contract.StressSuite;

class HashTrieStressTest extends StressSuite {
  HashTrieStressTest() {
    super(new HashTrieSubject());
  }
}

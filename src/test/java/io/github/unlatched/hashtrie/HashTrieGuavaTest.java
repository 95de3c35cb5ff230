package io.github.unlatched.hashtrie;

import io.github.unlatched.contract.GuavaSuite;

class HashTrieGuavaTest extends GuavaSuite {
  HashTrieGuavaTest() {
    super(new HashTrieSubject());
  }
}

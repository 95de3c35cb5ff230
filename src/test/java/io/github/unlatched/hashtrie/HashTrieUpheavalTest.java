package io.github.unlatched.hashtrie;

import io.github.unlatched.contract.UpheavalSuite;

class HashTrieUpheavalTest extends UpheavalSuite {
  HashTrieUpheavalTest() {
    super(new HashTrieSubject());
  }
}

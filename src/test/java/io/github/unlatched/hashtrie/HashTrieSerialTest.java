package io.github.unlatched.hashtrie;

import io.github.unlatched.contract.SerialSuite;

class HashTrieSerialTest extends SerialSuite {
  HashTrieSerialTest() {
    super(new HashTrieSubject());
  }
}

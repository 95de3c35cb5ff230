package io.github.unlatched.hashtrie;

import io.github.unlatched.contract.FailureSuite;

class HashTrieFailureTest extends FailureSuite {
  HashTrieFailureTest() {
    super(new HashTrieSubject());
  }
}

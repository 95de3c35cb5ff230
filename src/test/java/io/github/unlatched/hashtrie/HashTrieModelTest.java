package io.github.unlatched.hashtrie;

import io.github.unlatched.contract.ModelSuite;

class HashTrieModelTest extends ModelSuite {
  HashTrieModelTest() {
    super(new HashTrieSubject());
  }
}

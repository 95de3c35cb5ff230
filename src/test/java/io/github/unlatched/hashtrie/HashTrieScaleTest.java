package io.github.unlatched.hashtrie;

import io.github.unlatched.contract.ScaleSuite;

class HashTrieScaleTest extends ScaleSuite {
  HashTrieScaleTest() {
    super(new HashTrieSubject());
  }
}

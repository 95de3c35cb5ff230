package io.github.unlatched.hashtrie;

import io.github.unlatched.contract.EnduranceSuite;
import io.github.unlatched.testing.MapChurn;

class HashTrieEnduranceTest extends EnduranceSuite {
  HashTrieEnduranceTest() {
    super(() -> new MapChurn(new HashTrieSubject()));
  }
}

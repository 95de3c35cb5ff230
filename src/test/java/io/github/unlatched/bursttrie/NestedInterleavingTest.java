package io.github.unlatched.bursttrie;

import io.github.unlatched.contract.OrderedInterleavingSuite;
import io.github.unlatched.testing.KeyType;

/** The usual keys seldom make a chain of nodes, and so seldom reach a splice. */
class NestedInterleavingTest extends OrderedInterleavingSuite {
  NestedInterleavingTest() {
    super(
        new BurstTrieSubject() {
          @Override
          public KeyType inPlaceOf(KeyType keys) {
            return KeyType.NESTED;
          }
        },
        "Nodes.splice");
  }
}

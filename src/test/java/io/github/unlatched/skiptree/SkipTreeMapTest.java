package io.github.unlatched.skiptree;

import io.github.unlatched.contract.OrderedMapSuite;

class SkipTreeMapTest extends OrderedMapSuite {
  SkipTreeMapTest() {
    super(SkipTreeSubject.INSTANCE);
  }
}

package io.github.unlatched.skiptree;

import io.github.unlatched.contract.OrderedUpheavalSuite;

class SkipTreeUpheavalTest extends OrderedUpheavalSuite {
  SkipTreeUpheavalTest() {
    super(SkipTreeSubject.INSTANCE);
  }
}

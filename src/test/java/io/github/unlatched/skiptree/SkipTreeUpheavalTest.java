package io.github.unlatched.skiptree;

import io.github.unlatched.contract.UpheavalSuite;

class SkipTreeUpheavalTest extends UpheavalSuite {
  SkipTreeUpheavalTest() {
    super(SkipTreeSubject.INSTANCE);
  }
}

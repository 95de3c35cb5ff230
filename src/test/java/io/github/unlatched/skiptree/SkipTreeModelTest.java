package io.github.unlatched.skiptree;

import io.github.unlatched.contract.ModelSuite;

class SkipTreeModelTest extends ModelSuite {
  SkipTreeModelTest() {
    super(SkipTreeSubject.INSTANCE);
  }
}

package io.github.unlatched.resizable;

import io.github.unlatched.contract.ModelSuite;

class CompactModelTest extends ModelSuite {
  CompactModelTest() {
    super(ResizableSubject.COMPACT);
  }
}

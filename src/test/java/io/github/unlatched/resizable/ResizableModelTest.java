package io.github.unlatched.resizable;

import io.github.unlatched.contract.ModelSuite;

class ResizableModelTest extends ModelSuite {
  ResizableModelTest() {
    super(new ResizableSubject());
  }
}

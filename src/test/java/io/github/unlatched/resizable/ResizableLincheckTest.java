package io.github.unlatched.resizable;

import io.github.unlatched.contract.LincheckSuite;

/** Public, as Lincheck requires. */
public class ResizableLincheckTest extends LincheckSuite {
  public ResizableLincheckTest() {
    super(new ResizableSubject());
  }
}

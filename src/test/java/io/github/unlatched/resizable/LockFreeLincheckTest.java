package io.github.unlatched.resizable;

import io.github.unlatched.contract.LincheckSuite;

/** Public, as Lincheck requires. */
public class LockFreeLincheckTest extends LincheckSuite {
  public LockFreeLincheckTest() {
    super(new ResizableSubject(size -> null));
  }
}

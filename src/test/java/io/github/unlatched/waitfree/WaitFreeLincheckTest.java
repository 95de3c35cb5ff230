package io.github.unlatched.waitfree;

import io.github.unlatched.contract.LincheckSuite;

/** Public, as Lincheck requires. */
public class WaitFreeLincheckTest extends LincheckSuite {
  public WaitFreeLincheckTest() {
    super(new WaitFreeSubject());
  }
}

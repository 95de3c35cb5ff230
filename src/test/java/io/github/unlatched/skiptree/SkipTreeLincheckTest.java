package io.github.unlatched.skiptree;

import io.github.unlatched.contract.OrderedLincheckSuite;

/** Public, as Lincheck requires. */
public class SkipTreeLincheckTest extends OrderedLincheckSuite {
  public SkipTreeLincheckTest() {
    super(SkipTreeSubject.INSTANCE);
  }
}

package io.github.unlatched.bursttrie;

import io.github.unlatched.contract.OrderedLincheckSuite;

/** Public, as Lincheck requires. */
public class BurstTrieLincheckTest extends OrderedLincheckSuite {
  public BurstTrieLincheckTest() {
    super(BurstTrieSubject.INSTANCE);
  }
}

package io.github.unlatched.hashtrie;

import io.github.unlatched.contract.LincheckSuite;

/** Public, as Lincheck requires. */
public class HashTrieLincheckTest extends LincheckSuite {
  public HashTrieLincheckTest() {
    super(new HashTrieSubject());
  }
}

package io.github.unlatched.skiptree;

import io.github.unlatched.contract.OrderedLincheckSuite;
import java.util.List;

/** Public, as Lincheck requires. */
public class SkipTreeLincheckTest extends OrderedLincheckSuite {
  public SkipTreeLincheckTest() {
    super(SkipTreeSubject.INSTANCE);
    List.of(0, 4, 8).forEach(key -> Trees.box(map, key));
  }
}

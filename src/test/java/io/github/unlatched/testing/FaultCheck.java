package io.github.unlatched.testing;

import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Runs after every test, so that a swallowed failure fails its own test and no later one. */
public final class FaultCheck implements AfterEachCallback {
  @Override
  public void afterEach(ExtensionContext test) {
    Faults.assertNone();
  }
}

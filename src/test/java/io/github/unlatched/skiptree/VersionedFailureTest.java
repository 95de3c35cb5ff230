package io.github.unlatched.skiptree;

import io.github.unlatched.contract.FailureSuite;

class VersionedFailureTest extends FailureSuite {
  VersionedFailureTest() {
    super(VersionedSubject.VERSIONED);
  }
}

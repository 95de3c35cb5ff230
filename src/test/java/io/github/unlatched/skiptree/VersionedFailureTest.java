package io.github.unlatched.skiptree;

import io.github.unlatched.contract.OrderedFailureSuite;

class VersionedFailureTest extends OrderedFailureSuite {
  VersionedFailureTest() {
    super(VersionedSubject.VERSIONED);
  }
}

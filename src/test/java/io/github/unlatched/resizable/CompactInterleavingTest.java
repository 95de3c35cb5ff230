package io.github.unlatched.resizable;

import io.github.unlatched.contract.InterleavingSuite;

class CompactInterleavingTest extends InterleavingSuite {
  CompactInterleavingTest() {
    super(
        ResizableSubject.COMPACT,
        "Table.freeze",
        "Table.fill",
        "Table.sweep",
        "Buckets.merge",
        "Buckets.graft",
        "Proposal.settled");
  }
}

package io.github.unlatched.resizable;

import io.github.unlatched.contract.InterleavingSuite;

class ResizableInterleavingTest extends InterleavingSuite {
  ResizableInterleavingTest() {
    super(
        new ResizableSubject(),
        "Table.freeze",
        "Table.fill",
        "Table.sweep",
        "Table.freezeAll",
        "Proposal.settled");
  }
}

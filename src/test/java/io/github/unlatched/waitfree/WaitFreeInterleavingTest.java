package io.github.unlatched.waitfree;

import io.github.unlatched.contract.InterleavingSuite;

class WaitFreeInterleavingTest extends InterleavingSuite {
  WaitFreeInterleavingTest() {
    super(
        new WaitFreeSubject(),
        "Spines.expand",
        "Spines.tryFreeze",
        "Spines.addAll",
        "Proposal.settled");
  }
}

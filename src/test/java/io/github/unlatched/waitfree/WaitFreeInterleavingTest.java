package io.github.unlatched.waitfree;

import io.github.unlatched.contract.InterleavingSuite;

class WaitFreeInterleavingTest extends InterleavingSuite {
  WaitFreeInterleavingTest() {
    super(
        new WaitFreeSubject(),
        "Spines.separate",
        "Spines.tryFreeze",
        "Spines.layOut",
        "Proposal.settled");
  }
}

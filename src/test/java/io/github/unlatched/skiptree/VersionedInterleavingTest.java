package io.github.unlatched.skiptree;

import io.github.unlatched.contract.OrderedInterleavingSuite;

class VersionedInterleavingTest extends OrderedInterleavingSuite {
  VersionedInterleavingTest() {
    super(
        VersionedSubject.VERSIONED,
        "Timeline.renew",
        "Timeline.open",
        "Timeline.handOver",
        "Claim.tryPlace",
        "Claim.draw",
        "Era.link",
        "Claim.settle",
        "Claim.release",
        "Commit.tryClaim",
        "Claim.followUp",
        "Box.fix");
  }

  @Override
  protected int seeds() {
    return super.seeds() / 3;
  }
}

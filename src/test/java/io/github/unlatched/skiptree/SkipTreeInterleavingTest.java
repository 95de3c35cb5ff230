package io.github.unlatched.skiptree;

import io.github.unlatched.contract.OrderedInterleavingSuite;

class SkipTreeInterleavingTest extends OrderedInterleavingSuite {
  SkipTreeInterleavingTest() {
    super(
        SkipTreeSubject.INSTANCE,
        "Splits.split",
        "Joins.absorb",
        "Joins.release",
        "Repair.tryRepair",
        "Repair.adopt",
        "Links.unlinkDead",
        "Links.shortenChain",
        "Repair.adjustRoot",
        "SharedSlots.widen",
        "SharedSlots.clear",
        "Page.withBox",
        "Box.tryReplace",
        "Box.fix");
  }
}

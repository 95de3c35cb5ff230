package io.github.unlatched.contract;

import io.github.unlatched.testing.OrderedSubject;
import org.junit.jupiter.api.Test;

/** Seeded schedules of descending iterators. */
public abstract class OrderedInterleavingSuite extends InterleavingSuite {
  protected OrderedInterleavingSuite(OrderedSubject subject, String... changesOfShape) {
    super(subject, changesOfShape);
  }

  @Test
  void descendingIteratorsReturnSteadyKeysOnceWhileRemovedKeysChange() {
    raceMovingKeys(true);
  }
}

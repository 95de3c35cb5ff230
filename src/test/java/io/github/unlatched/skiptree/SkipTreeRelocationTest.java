package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.unlatched.contract.RelocationSuite;
import io.github.unlatched.testing.Leash;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import org.junit.jupiter.api.Test;

class SkipTreeRelocationTest extends RelocationSuite {
  SkipTreeRelocationTest() {
    super(SkipTreeSubject.INSTANCE);
  }

  /** An order that is never 0 lets one object in many times, so identity alone is not enough. */
  @Test
  void iteratorStaysOnItsOwnCopyOfARepeatedKey() {
    NavigableMap<String, Integer> map =
        new ConcurrentSkipTreeMap<>((left, right) -> left.compareTo(right) < 0 ? -1 : 1);
    for (int value = 0; value < 12; value++) {
      map.put("same", value);
    }
    for (int poll = 0; poll < 4; poll++) {
      map.pollFirstEntry();
    }
    Iterator<Integer> values = map.values().iterator();
    assertEquals(List.of(4, 5), List.of(values.next(), values.next()));
    map.put("same", 12);
    assertEquals(List.of(6, 7, 8, 9, 10, 11, 12), Leash.list(() -> values, 10));
  }
}

package io.github.unlatched.resizable;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Traversals whose bucket has been replaced since they read it. */
class OutdatedBucketTest {
  @Test
  void spliteratorSkipsAKeyRemovedJustAhead() {
    Map<Long, Long> map = filled(2);
    Spliterator<Long> keys = map.keySet().spliterator();
    assertTrue(keys.tryAdvance(key -> map.remove(1 - key)));
    assertFalse(keys.tryAdvance(key -> {}));
  }

  /** The bucket may move between the read of the table and that of its slot. */
  @Test
  void spliteratorMissesNoSteadyKeyAtWhicheverStepTheTableGrows() {
    boolean hasStopped = true;
    for (int stop = 0; hasStopped; stop++) {
      Map<Long, Long> map = filled(3);
      Spliterator<Long> keys = map.keySet().spliterator();
      List<Long> seen = new ArrayList<>();
      keys.tryAdvance(seen::add);
      map.replaceAll((key, value) -> value + 1);
      Runnable crowd = () -> LongStream.range(3, 40).forEach(key -> map.put(key, key));
      hasStopped = Steps.interrupt(stop, crowd, () -> keys.forEachRemaining(seen::add));
      seen.removeIf(key -> key >= 3);
      seen.sort(null);
      assertEquals(List.of(0L, 1L, 2L), seen, "stop " + stop);
    }
  }

  @Test
  void forEachSeesTheLatestValuesOfUpTo64KeysOfOneHash() {
    Map<Long, Long> map = filled(0);
    LongStream.range(0, 64).forEach(id -> map.put(id << Integer.SIZE | id, 0L));
    map.forEach(
        (key, value) -> {
          assertEquals(map.get(key), value);
          map.replaceAll((other, old) -> old + 1);
        });
  }

  private static Map<Long, Long> filled(int size) {
    Map<Long, Long> map = new ResizableSubject().map(KeyEncoding.forLongs(), Subject.REAL);
    LongStream.range(0, size).forEach(key -> map.put(key, key));
    return map;
  }
}

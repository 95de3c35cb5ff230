package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.store.StripedCounter;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Subject;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What ten times the entries costs. {@code -Dentries=N} sets the smaller size. */
@Tag("slow")
@Tag("alone")
public abstract class ScaleSuite {
  private static final int ENTRIES = Integer.getInteger("entries", 30_000);
  private static final int PROBES = 10_000;

  private final Subject subject;

  protected ScaleSuite(Subject subject) {
    this.subject = subject;
  }

  /** Both swing a little with how full the last level is; a square root would triple the steps. */
  @Test
  void memoryPerEntryStaysLevelAndStepsGrowLogarithmically() {
    Key[] keys = IntStream.range(0, 10 * ENTRIES).mapToObj(ScaleSuite::key).toArray(Key[]::new);
    Map<Key, Object> map = subject.map(Key.ENCODING, Subject.REAL);
    Steps.watch(isCas -> {}, map::size); // What that keeps must not count as the map's.
    long empty = Heap.inUse();
    double[] bytes = new double[2];
    double[] steps = new double[2];
    for (int stage = 0; stage < 2; stage++) {
      int size = stage == 0 ? ENTRIES : keys.length;
      Arrays.stream(keys, map.size(), size).forEach(key -> map.put(key, this));
      bytes[stage] = (double) (Heap.inUse() - empty) / size;
      steps[stage] = stepsPerCall(map, size);
    }
    Reference.reachabilityFence(keys);
    String summary =
        String.format(
            "%s: bytes %.1f to %.1f, steps %.1f to %.1f",
            getClass().getSimpleName(), bytes[0], bytes[1], steps[0], steps[1]);
    System.out.println(summary);
    assertTrue(bytes[1] < 1.5 * bytes[0] && steps[1] < 1.5 * steps[0], summary);
  }

  @Test
  void sizeSaturates() {
    Map<Key, Object> map = subject.map(Key.ENCODING, Subject.REAL);
    IntStream.range(0, 20)
        .forEach(number -> map.put(key(number), this)); // A tiny map may have none.
    IntStream.range(0, 20).forEach(number -> map.remove(key(number)));
    Heap.find(map, StripedCounter.class).add(Integer.MAX_VALUE - 1);
    for (int number = 0; number < 3; number++) {
      map.put(key(number), this);
      assertEquals(Integer.MAX_VALUE, map.size());
      assertEquals(Integer.MAX_VALUE, map.keySet().size());
      assertFalse(map.isEmpty());
    }
    IntStream.range(0, 3).forEach(number -> map.remove(key(number)));
    assertEquals(Integer.MAX_VALUE - 1, map.size());
  }

  /** Counts shared accesses and looks at a key. */
  private double stepsPerCall(Map<Key, Object> map, int size) {
    SplittableRandom random = new SplittableRandom(1);
    long[] steps = {0};
    Runnable calls =
        () -> {
          for (int probe = 0; probe < PROBES; probe++) {
            Key key = key(random.nextInt(size));
            assertSame(this, map.get(key));
            assertSame(this, map.remove(key));
            assertNull(map.put(key, this));
          }
        };
    Steps.watch(isCas -> steps[0]++, () -> Key.whenUsed(() -> steps[0]++, calls));
    return steps[0] / (3.0 * PROBES);
  }

  private static Key key(int number) {
    return new Key(number * 0x9E37_79B9);
  }
}

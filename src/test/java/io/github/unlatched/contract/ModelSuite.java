package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.KeyType;
import io.github.unlatched.testing.Operation;
import io.github.unlatched.testing.OrderedSubject;
import io.github.unlatched.testing.Subject;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Long seeded runs on one thread against the JDK's sequential collections. */
public abstract class ModelSuite {
  private static final int[] NODE_SIZES =
      Effort.IS_LONG ? new int[] {2, 3, 4, 9, Subject.REAL} : new int[] {2, Subject.REAL};

  /** The odds that a call adds its key, phase by phase. */
  private static final double[] GROWTH = {0.95, 0.5, 0.02, 0.7, 0};

  private final Subject subject;
  private final boolean ordered;

  protected ModelSuite(Subject subject) {
    this.subject = subject;
    this.ordered = subject instanceof OrderedSubject;
  }

  @TestFactory
  Stream<DynamicTest> mapAgreesWithTreeMapWhileGrowingAndDraining() {
    return forEachShape(this::runMap);
  }

  @TestFactory
  Stream<DynamicTest> setAgreesWithTreeSetWhileGrowingAndDraining() {
    return forEachShape(this::runSet);
  }

  private Stream<DynamicTest> forEachShape(Run run) {
    List<DynamicTest> tests = new ArrayList<>();
    for (KeyType usual : EnumSet.complementOf(EnumSet.of(KeyType.DECOYED))) {
      KeyType keys = subject.inPlaceOf(usual);
      for (int nodeSize : NODE_SIZES) {
        int universe = nodeSize == Subject.REAL ? Effort.of(12_000) : 40 * nodeSize;
        if (ordered || keys != KeyType.BYTES) {
          tests.add(
              DynamicTest.dynamicTest(
                  keys + " in nodes of " + nodeSize, () -> run.run(keys, nodeSize, universe)));
        }
      }
    }
    return tests.stream();
  }

  private void runMap(KeyType keys, int nodeSize, int universe) {
    SplittableRandom random = new SplittableRandom(31L * nodeSize + keys.ordinal());
    Map<Object, Object> map = subject.map(keys.encoding(), nodeSize);
    TreeMap<Object, Object> model = new TreeMap<>(keys.encoding());
    int checkEvery = nodeSize == Subject.REAL ? Effort.of(3_000) : 7;
    int number = 0;
    for (int phase = 0;
        phase < (nodeSize == Subject.REAL ? 1 : Effort.of(3)) * GROWTH.length;
        phase++) {
      int stride = 0;
      for (int step = 0; step < 3 * universe; step++) {
        // Random keys, with runs of rising and falling ones.
        stride = random.nextInt(universe / 4) == 0 ? random.nextInt(-1, 2) : stride;
        number = stride == 0 ? random.nextInt(universe) : Math.floorMod(number + stride, universe);
        Operation call =
            ordered && random.nextInt(5) == 0
                ? Operation.byOrder(keys.key(number), random)
                : Operation.onKey(keys.key(number), GROWTH[phase % GROWTH.length], random);
        assertEquals(call.apply(model), call.apply(map), call::toString);
        if (step % checkEvery == 0) {
          if (ordered) {
            compareRange(model, (NavigableMap<Object, Object>) map, keys, universe, random);
          }
          compareWhole(model, map, keys);
        }
      }
    }
    map.clear();
    compareWhole(Map.of(), map, keys);
  }

  private void compareWhole(Map<Object, Object> model, Map<Object, Object> map, KeyType keys) {
    subject.checkSequential(map);
    Heap.assertHoldsNothingRemoved(map, keys.key(0).getClass());
    assertEquals(model.size(), map.size());
    List<Map.Entry<Object, Object>> entries = new ArrayList<>(map.entrySet());
    assertEquals(model.size(), entries.size());
    assertEquals(new HashSet<>(model.entrySet()), new HashSet<>(entries));
  }

  private static void compareRange(
      NavigableMap<Object, Object> model,
      NavigableMap<Object, Object> map,
      KeyType keys,
      int universe,
      SplittableRandom random) {
    List<Object> ends =
        new ArrayList<>(
            List.of(keys.key(random.nextInt(universe)), keys.key(random.nextInt(universe))));
    ends.sort(keys.encoding());
    boolean withLow = random.nextBoolean();
    boolean withHigh = random.nextBoolean();
    NavigableMap<Object, Object> expected =
        model.subMap(ends.get(0), withLow, ends.get(1), withHigh);
    NavigableMap<Object, Object> actual = map.subMap(ends.get(0), withLow, ends.get(1), withHigh);
    if (random.nextBoolean()) {
      expected = expected.descendingMap();
      actual = actual.descendingMap();
    }
    assertEquals(expected.size(), actual.size());
    assertEquals(new ArrayList<>(expected.entrySet()), new ArrayList<>(actual.entrySet()));
    assertEquals(
        List.of(expected.keySet().toArray()), List.of(actual.keySet().parallelStream().toArray()));
    if (random.nextInt(40) == 0) {
      expected.clear();
      actual.clear();
    }
  }

  private void runSet(KeyType keys, int nodeSize, int universe) {
    SplittableRandom random = new SplittableRandom(nodeSize);
    Set<Object> set = subject.set(keys.encoding(), nodeSize);
    Set<Object> model = new TreeSet<>(keys.encoding());
    for (double growth : GROWTH) {
      for (int step = 0; step < 2 * universe; step++) {
        Object key = keys.key(random.nextInt(universe));
        assertEquals(model.contains(key), set.contains(key));
        if (random.nextDouble() < growth) {
          assertEquals(model.add(key), set.add(key));
        } else {
          assertEquals(model.remove(key), set.remove(key));
        }
      }
      subject.checkSequential(set);
      assertTrue(model.equals(set) && set.equals(model));
    }
  }

  private interface Run {
    void run(KeyType keys, int nodeSize, int universe);
  }
}

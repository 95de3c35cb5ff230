package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.tree.SkipTree;
import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Operation;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Value;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class SnapshotTest {
  private final ConcurrentSkipTreeMap<Integer, Object> map = new ConcurrentSkipTreeMap<>();

  @Test
  void manySnapshotsEachKeepTheirOwnTime() {
    SplittableRandom random = new SplittableRandom(1);
    NavigableMap<Integer, Object> model = new TreeMap<>();
    List<List<NavigableMap<Integer, Object>>> open = new ArrayList<>();
    for (int round = 0; round < Effort.of(400); round++) {
      for (int write = random.nextInt(600); write > 0; write--) {
        Operation call =
            Operation.onKey(random.nextInt(5_000), round / 25 % 2 * -0.8 + 0.9, random);
        assertEquals(apply(call, model), apply(call, map));
      }
      open.add(List.of(new TreeMap<>(model), map.snapshot()));
      if (random.nextInt(30) < open.size()) {
        List<NavigableMap<Integer, Object>> pair = open.remove(random.nextInt(open.size()));
        int key = random.nextInt(5_000);
        assertEquals(answers(pair.get(0), key), answers(pair.get(1), key));
        ((MapSnapshot<?, ?>) pair.get(1)).close();
      }
    }
    SkipTreeSubject.INSTANCE.checkSequential(map);
  }

  @Test
  void everyWriteIsRefusedEvenIfItWouldChangeNothing() {
    map.put(1, "one");
    MapSnapshot<Integer, Object> seen = map.snapshot();
    SetSnapshot<Integer> set = new ConcurrentSkipTreeSet<Integer>().snapshot();
    for (Executable write :
        List.<Executable>of(
            () -> seen.putIfAbsent(1, "other"),
            () -> seen.remove(2),
            () -> seen.computeIfPresent(2, (key, value) -> value),
            () -> seen.headMap(0).clear(),
            () -> seen.values().removeIf(value -> false),
            () -> seen.firstEntry().setValue("other"),
            set::pollFirst,
            () -> set.addAll(List.of()))) {
      assertThrows(UnsupportedOperationException.class, write);
    }
  }

  @Test
  void closedSnapshotRefusesEveryUse() {
    IntStream.range(0, 100).forEach(key -> map.put(key, key));
    MapSnapshot<Integer, Object> seen = map.snapshot();
    NavigableMap<Integer, Object> part = seen.subMap(10, true, 20, true);
    Iterator<Integer> keys = seen.keySet().iterator();
    Iterator<Integer> lastKey = seen.tailMap(99).keySet().iterator();
    assertEquals(100, seen.size());
    seen.close();
    seen.close();
    for (Executable use :
        List.<Executable>of(
            seen::size,
            seen::keySet,
            seen::toString,
            () -> seen.get(1),
            () -> part.get(50),
            part::firstKey,
            keys::next,
            lastKey::next)) {
      assertEquals(
          "the snapshot is closed", assertThrows(IllegalStateException.class, use).getMessage());
    }
  }

  @Test
  void removedValueIsFreedOnceItsSnapshotIsClosedOrDropped() {
    for (boolean isClosed : new boolean[] {true, false}) {
      IntStream.range(0, 100).forEach(key -> map.put(key, new Object()));
      WeakReference<Object> value = new WeakReference<>(map.get(50));
      MapSnapshot<?, ?>[] holder = {map.snapshot()};
      map.remove(50);
      System.gc();
      assertNotNull(value.get());
      if (isClosed) {
        holder[0].close();
      } else {
        holder[0] = null;
      }
      System.gc();
      assertNull(value.get());
      Reference.reachabilityFence(holder);
    }
  }

  @Test
  void snapshotKeepsOneVersionOfANodeAndNoLaterEntry() {
    IntStream.range(0, 2_000).forEach(key -> map.put(key, "first"));
    MapSnapshot<Integer, Object> seen = map.snapshot();
    for (int round = 0; round < 5; round++) {
      IntStream.range(0, 2_010).forEach(key -> map.put(key, new Value(key)));
    }
    map.clear();
    Heap.assertHoldsOnly(seen, List.of(), Value.class);
    assertEquals(Collections.nCopies(2_000, "first"), List.copyOf(seen.values()));
  }

  @Test
  void laterSnapshotTakesConstantTimeHoweverManyAreOpen() {
    IntStream.range(0, 50_000).forEach(key -> map.put(key, key));
    List<Object> open = new ArrayList<>(List.of(map.snapshot()));
    int[] steps = {0};
    Steps.watch(
        isCas -> steps[0]++,
        () -> IntStream.range(0, 5_000).forEach(count -> open.add(map.snapshot())));
    assertTrue(steps[0] < 50 * open.size(), steps[0] + " steps");
  }

  @Test
  void closedSnapshotsLeaveNothingBehind() {
    MapSnapshot<Integer, Object> previous = map.snapshot();
    for (int count = 0; count < 20_000; count++) {
      MapSnapshot<Integer, Object> next = map.snapshot();
      previous.close();
      previous = next;
    }
    assertTrue(Heap.bytes(map) < 5_000, Heap.bytes(map) + " bytes");
  }

  @Test
  void parallelStreamSplitsEvenly() {
    IntStream.range(0, 50_000).forEach(key -> map.put(key, key));
    MapSnapshot<Integer, Object> seen = map.snapshot();
    map.clear();
    int[] half = {0};
    seen.keySet().spliterator().trySplit().forEachRemaining(key -> half[0]++);
    assertEquals(25_000, half[0], 5_000);
    assertEquals(
        IntStream.range(0, 50_000).boxed().collect(Collectors.toList()),
        seen.keySet().parallelStream().collect(Collectors.toList()));
  }

  /** The snapshot's routers may hold the key that was being removed. */
  @Test
  void keyThatASnapshotDoesNotShowMayChange() {
    Comparator<int[]> order = Comparator.comparingInt(key -> Math.negateExact(-key[0]));
    for (int changed : new int[] {-100, 100, Integer.MIN_VALUE}) {
      for (int doomed = 3; doomed < 24; doomed += Effort.IS_LONG ? 2 : 12) {
        int stop = 0;
        while (removeAndChange(order, doomed, changed, stop)) {
          stop++;
        }
      }
    }
  }

  private static boolean removeAndChange(
      Comparator<int[]> order, int doomed, int changed, int stop) {
    ConcurrentSkipTreeSet<int[]> set = new ConcurrentSkipTreeSet<>();
    set.tree = new SkipTree<>(order, Trees.shape(2), false);
    List<int[]> keys = new ArrayList<>();
    IntStream.range(0, 24).forEach(number -> keys.add(new int[] {number}));
    set.addAll(keys);
    int[] key = keys.remove(doomed);
    List<SetSnapshot<int[]>> seen = new ArrayList<>();
    boolean hasStopped =
        Steps.interrupt(stop, () -> seen.add(set.snapshot()), () -> set.remove(key));
    if (hasStopped && !seen.get(0).contains(key)) {
      key[0] = changed;
      assertTrue(seen.get(0).containsAll(keys));
      assertEquals(keys, seen.get(0).parallelStream().collect(Collectors.toList()));
      Collections.reverse(keys);
      assertEquals(keys, List.copyOf(seen.get(0).descendingSet()));
    }
    return hasStopped;
  }

  @SuppressWarnings("unchecked")
  private static Object apply(Operation call, Map<Integer, Object> target) {
    return call.apply((Map<Object, Object>) (Map<?, ?>) target);
  }

  private static List<Object> answers(NavigableMap<Integer, Object> source, int key) {
    return Arrays.asList(
        List.copyOf(source.entrySet()),
        List.copyOf(source.headMap(key, true).descendingMap().entrySet()),
        source.tailMap(key).size(),
        source.size(),
        source.get(key),
        source.lowerEntry(key),
        source.higherEntry(key));
  }
}

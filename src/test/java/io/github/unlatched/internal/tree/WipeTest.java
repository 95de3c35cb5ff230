package io.github.unlatched.internal.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.MapSnapshot;
import io.github.unlatched.skiptree.SkipTreeSubject;
import io.github.unlatched.skiptree.VersionedSubject;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Leash;
import io.github.unlatched.testing.Operation;
import io.github.unlatched.testing.Sabotage;
import io.github.unlatched.testing.Schedules;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A clear that cannot allocate. */
class WipeTest {
  @Test
  void leavesAreEmptiedWithNoMemoryAndTidiedByTheNextWrite() {
    for (int size : new int[] {3, 9, 200}) {
      ConcurrentSkipTreeMap<Key, Value> map = filled(size);
      assertNotEquals(Sabotage.Outcome.FAILED, Sabotage.NO_MEMORY.strike(0, true, map::clear));
      assertEquals(0, map.size());
      assertTrue(map.isEmpty());
      map.put(new Key(-1), new Value(-1));
      SkipTreeSubject.INSTANCE.checkSequential(map);
      Heap.assertHoldsNothingRemoved(map, Key.class);
    }
  }

  @Test
  void wipeTakesLinearTime() {
    ConcurrentSkipTreeMap<Key, Value> map = filled(20_000);
    long[] steps = {0};
    Steps.watch(isCas -> steps[0]++, map::clear);
    assertTrue(map.isEmpty());
    assertTrue(steps[0] < 300 * 20_000, steps[0] + " steps");
    SkipTreeSubject.INSTANCE.checkSequential(map);
  }

  @Test
  void sweepAfterAWipeWithNoMemoryTakesLinearTime() {
    ConcurrentSkipTreeMap<Key, Value> map = filled(20_000);
    Map<Key, Value> view = map.descendingMap();
    assertEquals(Sabotage.Outcome.SURVIVED, Sabotage.NO_MEMORY.strike(0, true, view::clear));
    assertTrue(map.isEmpty());
    long[] steps = {0};
    Steps.watch(isCas -> steps[0]++, () -> map.put(new Key(0), new Value(0)));
    assertTrue(steps[0] < 300 * 20_000, steps[0] + " steps");
  }

  /** Both clears bury the same leaves, and polls kill their heir while the first has stopped. */
  @Test
  void overlappingClearsLinkNoDeadLeavesInARing() {
    Steps.forEachStep(
        step -> {
          ConcurrentSkipTreeMap<Key, Value> map = filled(48);
          List<Node> leaves = SmallTrees.leaves(map);
          IntStream.range(0, 40).forEach(count -> map.pollFirstEntry());
          Node dying = leaves.get(10);
          Runnable others =
              () -> {
                if (dying.isDead()) {
                  Links.shortenChain(dying);
                }
                IntStream.range(50, 59).forEach(id -> map.put(new Key(id), new Value(id)));
                IntStream.range(0, 8).forEach(count -> map.pollFirstEntry());
              };
          boolean[] wasReached = {false};
          Leash.run(() -> wasReached[0] = Steps.interrupt(step, others, map::clear));
          Leash.run(() -> leaves.forEach(Node::skipDead));
          return wasReached[0];
        });
  }

  @Test
  void idleIteratorHoldsNoMoreAsTheMapIsFilledAndCleared() {
    ConcurrentSkipTreeMap<Key, Value> map = filled(20);
    Iterator<Key> idle = map.keySet().iterator();
    long early = 0;
    for (int round = 0; round < 1_000; round++) {
      map.clear();
      IntStream.range(0, 20).forEach(id -> map.put(new Key(id), new Value(id)));
      early = round == 50 ? Heap.bytes(idle) : early;
    }
    assertTrue(Heap.bytes(idle) < 1.5 * early, Heap.bytes(idle) + " after " + early);
  }

  @Test
  void openSnapshotKeepsItsEntries() {
    ConcurrentSkipTreeMap<Key, Value> map = filled(50);
    try (MapSnapshot<Key, Value> seen = map.snapshot()) {
      map.clear();
      assertTrue(map.isEmpty());
      assertEquals(50, List.copyOf(seen.keySet()).size());
    }
  }

  @Test
  void wipeBesideOtherCallsLeavesAWholeMap() {
    Schedules.forEach(
        Schedules.SEEDS / 10,
        (interleaver, random) -> {
          int size = 3 + random.nextInt(30);
          ConcurrentSkipTreeMap<Key, Value> typed = filled(size);
          @SuppressWarnings("unchecked")
          Map<Object, Object> map = (Map<Object, Object>) (Map<?, ?>) typed;
          List<Runnable> tasks = new ArrayList<>(List.of(typed::clear));
          for (int thread = 0; thread < 2; thread++) {
            Key key = new Key(random.nextInt(size));
            Operation call =
                random.nextBoolean()
                    ? Operation.byOrder(key, random)
                    : VersionedSubject.VERSIONED.anyUpdate(
                        () -> new Key(random.nextInt(size)), 0.5, random);
            Operation next = Operation.onKey(key, 0.5, random);
            tasks.add(() -> List.of(call, next).forEach(each -> each.apply(map)));
          }
          Collections.rotate(tasks, random.nextInt(3));
          interleaver.run(random, tasks);
          SkipTreeSubject.INSTANCE.check(map);
          Heap.assertHoldsNothingRemoved(map, Key.class);
        });
  }

  private static ConcurrentSkipTreeMap<Key, Value> filled(int size) {
    ConcurrentSkipTreeMap<Key, Value> map = SkipTreeSubject.INSTANCE.map(Key.ENCODING, 4);
    IntStream.range(0, size).forEach(id -> map.put(new Key(id), new Value(id)));
    return map;
  }
}

package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Sabotage;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Streams;
import io.github.unlatched.testing.Subject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SealTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 3, 500})
  void everyWriteThrowsAndEveryReadGoesOn(int size) throws Exception {
    ConcurrentSkipTreeMap<Integer, Object> map = Trees.filled(Subject.REAL, size);
    IntStream.range(0, 40 * size).forEach(value -> map.put(value % 2, value)); // Makes boxes.
    Map<Integer, Object> before = new TreeMap<>(map);
    assertFalse(map.isSealed());
    map.seal();
    map.seal();
    assertTrue(map.isSealed());
    for (Executable write : writesTo(map)) {
      assertEquals(
          "the collection is sealed",
          assertThrows(IllegalStateException.class, write).getMessage());
    }
    assertEquals(before, map);
    assertEquals(before, map.descendingMap());
    assertEquals(before, map.snapshot());
    for (ConcurrentSkipTreeMap<Integer, Object> copy : List.of(map.clone(), Streams.copy(map))) {
      assertFalse(copy.isSealed());
      assertNull(copy.put(-1, -1));
    }
  }

  private static List<Executable> writesTo(ConcurrentSkipTreeMap<Integer, Object> map) {
    List<Executable> writes = new ArrayList<>();
    for (NavigableMap<Integer, Object> view : List.of(map, map.tailMap(-9, true).descendingMap())) {
      for (int key : new int[] {-1, 1, 9_999}) {
        writes.add(() -> view.put(key, 1));
        writes.add(() -> view.putIfAbsent(key, 1));
        writes.add(() -> view.remove(key));
        writes.add(() -> view.replace(key, 1, 2));
        writes.add(() -> view.computeIfAbsent(key, same -> 1));
        writes.add(() -> view.computeIfPresent(key, (same, value) -> value));
      }
      Collections.addAll(writes, view::clear, view::pollFirstEntry, view::pollLastEntry);
      if (!map.isEmpty()) {
        writes.add(() -> view.replaceAll((key, value) -> 0));
        writes.add(() -> view.values().removeIf(value -> true));
        Iterator<Integer> keys = view.keySet().iterator();
        keys.next();
        writes.add(keys::remove);
      }
    }
    Collections.addAll(
        writes, () -> map.pollFirstEntryIf(entry -> false), map.batch().put(1, 1)::commit);
    return writes;
  }

  @Test
  void setIsSealedLikewise() {
    ConcurrentSkipTreeSet<Integer> set = new ConcurrentSkipTreeSet<>(Set.of(1, 2));
    set.seal();
    assertThrows(IllegalStateException.class, () -> set.headSet(5).add(3));
    assertThrows(IllegalStateException.class, set::pollLast);
    assertTrue(set.isSealed() && set.equals(Set.of(1, 2)) && set.clone().add(3));
  }

  /** Each is stopped at each of its steps, and the other runs to its end there. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void writeTakesEffectBeforeTheSealOrThrowsAndChangesNothing(boolean stopsTheWrite) {
    List<Consumer<ConcurrentSkipTreeMap<Integer, Object>>> writes =
        List.of(
            map -> map.put(-1, 0),
            map -> map.put(12, 0),
            map -> map.remove(5),
            map -> map.merge(0, 0, (old, given) -> "hot"),
            ConcurrentSkipTreeMap::pollLastEntry,
            map -> map.batch().clear(map.subMap(2, 9)).put(11, 0).commit());
    for (var write : writes) {
      Steps.forEachStep(
          stop -> {
            ConcurrentSkipTreeMap<Integer, Object> map = Trees.filled(3, 12);
            ConcurrentSkipTreeMap<Integer, Object> model = Trees.filled(3, 12);
            IntStream.range(0, 30)
                .forEach(round -> List.of(map, model).forEach(each -> each.put(0, round)));
            List<Map<Integer, Object>> whenSealed = new ArrayList<>();
            Runnable seal =
                () -> {
                  map.seal();
                  whenSealed.add(new TreeMap<>(map));
                };
            Runnable writer =
                () -> {
                  try {
                    write.accept(map);
                    write.accept(model);
                  } catch (IllegalStateException tooLate) {
                    assertTrue(map.isSealed());
                  }
                };
            boolean hasStopped =
                stopsTheWrite
                    ? Steps.interrupt(stop, seal, writer)
                    : Steps.interrupt(stop, writer, seal);
            whenSealed.forEach(seen -> assertEquals(model, seen));
            assertEquals(model, map);
            return hasStopped;
          });
    }
  }

  @Test
  void sealThatRunsOutOfMemoryLeavesTheMapOpen() {
    Sabotage.forEachChance(
        chance -> {
          ConcurrentSkipTreeMap<Integer, Object> map = Trees.filled(3, 12);
          Sabotage.Outcome outcome = Sabotage.NO_MEMORY.strike(chance, true, map::seal);
          assertEquals(outcome != Sabotage.Outcome.FAILED, map.isSealed());
          if (!map.isSealed()) {
            map.replaceAll((key, value) -> -1);
            SkipTreeSubject.INSTANCE.check(map);
          }
          return outcome;
        });
  }

  @Test
  void rotatingMemtablesLosesNoWrite() {
    int each = Effort.of(200_000);
    AtomicReference<ConcurrentSkipTreeMap<Integer, Object>> memtable =
        new AtomicReference<>(Trees.map(null, 4));
    AtomicInteger flushed = new AtomicInteger();
    Crowd.run(
        thread -> {
          for (int count = 0; count < each; ) {
            try {
              memtable.get().put(Integer.reverse(count * Crowd.THREADS + thread), thread);
            } catch (IllegalStateException rotated) {
              continue;
            }
            if (++count % 100 == 0) {
              ConcurrentSkipTreeMap<Integer, Object> full = memtable.getAndSet(Trees.map(null, 4));
              full.seal();
              full.forEach((key, value) -> flushed.incrementAndGet());
            }
          }
        });
    assertEquals(Crowd.THREADS * each, flushed.get() + memtable.get().size());
  }
}

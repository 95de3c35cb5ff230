package io.github.unlatched.internal.tree;

import static io.github.unlatched.internal.tree.SmallTrees.filled;
import static io.github.unlatched.testing.Steps.forEachStep;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.SkipTreeSubject;
import io.github.unlatched.skiptree.Trees;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Sabotage;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Subject;
import io.github.unlatched.testing.Value;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shortcuts at the ends of a tree, when the leaf there changes under them. */
class EndRacesTest {
  @Test
  void mapIsNotEmptyWhileItsFirstLeafDies() {
    forEachStep(
        step -> {
          ConcurrentSkipTreeMap<Integer, Object> map = filled(4, 12);
          return Steps.interrupt(step, () -> assertFalse(map.isEmpty()), map.headMap(4)::clear);
        });
  }

  @Test
  void pollLastFindsAnEntryWhileTheOnlyLeafSplits() {
    forEachStep(
        step -> {
          ConcurrentSkipTreeMap<Integer, Object> map = filled(4, 4);
          return Steps.interrupt(
              step, () -> map.put(4, 4), () -> assertNotNull(map.pollLastEntry()));
        });
  }

  @Test
  void pollLastFindsAnEntryWhileAllMoveIntoAnEmptyLastLeaf() {
    forEachStep(
        step -> {
          ConcurrentSkipTreeMap<Integer, Object> map = filled(4, 5);
          map.remove(4);
          return Steps.interrupt(
              step, () -> map.remove(3), () -> assertNotNull(map.pollLastEntry()));
        });
  }

  @Test
  void conditionalPollDoesNotTrustARefusalOfAKeyThatHasLeftAndChanged() {
    ConcurrentSkipTreeMap<Key, Object> map = Trees.map(Key.ENCODING, 4);
    IntStream.range(0, 5).forEach(id -> map.put(new Key(id), id));
    map.pollLastEntry(); // The last leaf is now empty.
    Map.Entry<Key, Object> polled =
        map.pollLastEntryIf(
            last -> {
              if (last.getKey().id == 3) {
                map.remove(last.getKey());
                last.getKey().id = 99;
              }
              return last.getKey().id < 50;
            });
    assertEquals(2, polled.getValue());
  }

  @Test
  void appendToAFullLeafIsNotLostToAnotherWrite() {
    forEachStep(
        step -> {
          ConcurrentSkipTreeMap<Integer, Object> map = filled(4, 8);
          boolean wasReached = Steps.interrupt(step, () -> map.put(6, 0), () -> map.put(8, 8));
          assertEquals(8, map.get(8));
          return wasReached;
        });
  }

  @Test
  void appendLandsWhileTheTreeShrinksToLeavesSmallerThanItsOwn() {
    forEachStep(
        use -> {
          ConcurrentSkipTreeMap<Key, Object> map = new ConcurrentSkipTreeMap<>(Key.ENCODING);
          while (map.size() < 600 || Trees.trunkOf(map).last().page().size() != 20) {
            map.put(new Key(map.size()), "");
          }
          Key last = map.lastKey();
          map.put(last, "copied"); // Now the leaf has no free slot.
          Map<Key, Object> most = map.headMap(new Key(500));
          int[] uses = {0};
          Runnable shrink =
              () -> {
                if (uses[0]++ == use) {
                  most.clear();
                }
              };
          Key.whenUsed(shrink, () -> map.put(new Key(last.id + 1), ""));
          assertEquals(last.id + 1, map.lastKey().id);
          return uses[0] > use;
        });
  }

  /** Once there has been a snapshot, even the replacement of a page takes memory. */
  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void appendThatRunsOutOfMemoryLeavesNothingInItsSlot(int end) {
    Sabotage.forEachChance(
        chance -> {
          ConcurrentSkipTreeMap<Integer, Object> map = filled(16, 0);
          map.snapshot().close();
          IntStream.range(0, 6).forEach(key -> map.put(end * key, key));
          Value value = new Value(6);
          Sabotage.Outcome outcome =
              Sabotage.NO_MEMORY.strike(chance, false, () -> map.put(end * 6, value));
          SkipTreeSubject.INSTANCE.check(map);
          Heap.assertHoldsNothingRemoved(map, Value.class);
          return outcome;
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void appendThatLosesToAPollLeavesTheOtherSlotsAlone(int end) {
    forEachStep(
        step -> {
          ConcurrentSkipTreeMap<Integer, Object> map = filled(16, 0);
          IntStream.range(0, 6).forEach(key -> map.put(end * key, key));
          // A poll keeps the arrays, which the append has by then written to.
          Runnable poll = end > 0 ? map::pollFirstEntry : map::pollLastEntry;
          boolean wasReached = Steps.interrupt(step, poll, () -> map.put(end * 6, 6));
          SkipTreeSubject.INSTANCE.check(map);
          assertEquals(wasReached ? 6 : 7, map.size());
          return wasReached;
        });
  }

  /** The smaller map has no node yet. */
  @ParameterizedTest
  @ValueSource(ints = {6, 14})
  void clearOfAHeadRemovesJustThatWhileAnotherPolls(int size) {
    forEachStep(
        step -> {
          ConcurrentSkipTreeMap<Key, Object> map = new ConcurrentSkipTreeMap<>();
          IntStream.range(0, size).forEach(id -> map.put(new Key(id), id));
          boolean wasReached =
              Steps.interrupt(step, map::pollFirstEntry, map.headMap(new Key(1), true)::clear);
          int first = map.firstKey().id;
          assertTrue(first == 2 || (wasReached && first == 3), "the first key is " + first);
          assertEquals(size - first, map.size());
          return wasReached;
        });
  }

  @Test
  void clearOfAHeadEndsThoughAnotherClearsTheSlotsThatItSearches() {
    forEachStep(
        step -> {
          ConcurrentSkipTreeMap<Key, Object> map = new ConcurrentSkipTreeMap<>();
          IntStream.range(0, 14).forEach(id -> map.put(new Key(id), id));
          Runnable clear = map.headMap(new Key(5))::clear;
          boolean wasReached = Steps.interrupt(step, clear, clear);
          assertEquals(9, map.size());
          return wasReached;
        });
  }

  @Test
  void clearOfAFewKeysEmptiesThemThoughAnotherWrites() {
    forEachStep(
        step -> {
          ConcurrentSkipTreeMap<Integer, Object> map = filled(Subject.REAL, 3);
          boolean wasReached = Steps.interrupt(step, () -> map.replace(0, "new"), map::clear);
          assertEquals(Map.of(), map);
          return wasReached;
        });
  }
}

package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Steps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A snapshot from its opening, in the middle of another call, to its closing or its loss. */
class SnapshotLifetimeTest {
  private static final int SIZE = 12;

  private ConcurrentSkipTreeMap<Integer, Integer> map;
  private MapSnapshot<Integer, Integer> seen;
  private Map<Integer, Integer> expected;

  @Test
  void snapshotHasTheOrderOfItsMap() {
    Comparator<Integer> order = Comparator.reverseOrder();
    map = new ConcurrentSkipTreeMap<>(order);
    IntStream.range(0, SIZE).forEach(key -> map.put(key, key));
    seen = map.snapshot();
    assertSame(order, seen.comparator());
    assertEquals(map.subMap(9, 3), seen.subMap(9, 3));
  }

  @Test
  void snapshotOpenedInTheMiddleOfAWriteIsNotHandedThePageBeforeItsOwn() {
    for (int stop = 0; ; stop++) {
      fill();
      map.snapshot().close();
      if (!Steps.interrupt(stop, this::open, () -> map.put(5, -1))) {
        return;
      }
      map.put(5, -2);
      assertShowsWhatItDid();
    }
  }

  @Test
  void firstSnapshotInTheMiddleOfAJoinOrASplitStaysAsItWas() {
    for (Runnable call : List.<Runnable>of(() -> map.remove(4), () -> map.put(SIZE, SIZE))) {
      fill();
      for (int stop = 0; Steps.interrupt(stop, this::open, call); stop++) {
        assertShowsWhatItDid();
        map.clear();
        assertShowsWhatItDid();
        fill();
      }
    }
  }

  @Test
  void viewsThatWereMadeBeforeTheClosingRefuseUse() {
    fill();
    open();
    Collection<Integer> values = seen.values();
    Set<Map.Entry<Integer, Integer>> head = seen.headMap(3).entrySet();
    Spliterator<Integer> keys = seen.keySet().spliterator();
    assertEquals(SIZE, values.size());
    seen.close();
    assertThrows(IllegalStateException.class, values::size);
    assertThrows(IllegalStateException.class, () -> head.contains(Map.entry(7, 7)));
    assertThrows(IllegalStateException.class, keys::trySplit);
  }

  @Test
  void iteratorStopsAtTheClosingWhereverItIsInALeaf() {
    fill();
    for (int place = 0; place < SIZE; place++) {
      open();
      Iterator<Integer> keys = seen.keySet().iterator();
      IntStream.range(0, place).forEach(count -> keys.next());
      seen.close();
      assertThrows(IllegalStateException.class, keys::next, "after " + place);
    }
  }

  @Test
  void droppedSnapshotsDoNotPileUpInAMapThatNobodyWritesTo() {
    fill();
    long early = 0;
    for (int round = 0; round < 12; round++) {
      IntStream.range(0, 50).forEach(count -> map.snapshot());
      System.gc();
      early = round == 0 ? Heap.bytes(map) : early;
    }
    assertTrue(Heap.bytes(map) < 5 * early, Heap.bytes(map) + " after " + early);
  }

  @Test
  void snapshotOpensWhenAllTheEarlierOnesAreGone() {
    fill();
    List<Object> held = new ArrayList<>();
    IntStream.range(0, 20).forEach(count -> held.add(map.snapshot()));
    held.clear();
    System.gc();
    IntStream.range(0, 100).forEach(count -> map.snapshot().close());
    assertEquals(map, map.snapshot());
  }

  private void fill() {
    map = SkipTreeSubject.INSTANCE.map(KeyEncoding.forIntegers(), 2);
    IntStream.range(0, SIZE).forEach(key -> map.put(key, key));
  }

  private void open() {
    seen = map.snapshot();
    expected = new TreeMap<>(seen);
  }

  private void assertShowsWhatItDid() {
    List<Map.Entry<Integer, Integer>> entries = new ArrayList<>();
    seen.forEach((key, value) -> entries.add(Map.entry(key, value)));
    assertEquals(List.copyOf(expected.entrySet()), entries);
    expected.forEach((key, value) -> assertEquals(value, seen.get(key)));
  }
}

package io.github.unlatched.internal.guesses;

import static io.github.unlatched.internal.guesses.Trial.mix;
import static java.util.Comparator.comparingLong;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.tree.Node;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.keys.LearnedOrder;
import io.github.unlatched.skiptree.ConcurrentPriorityQueue;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.ConcurrentSkipTreeSet;
import io.github.unlatched.skiptree.MapSnapshot;
import io.github.unlatched.skiptree.Trees;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Key;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Date;
import java.util.List;
import java.util.Queue;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** How a tree takes up a guess, lives with a poor one, and drops it. */
class LifeOfAGuessTest {
  private static final Comparator<long[]> BY_LAST = comparingLong(key -> key[key.length - 1]);

  @Test
  void mapThatIsOnlyReadGainsPrefixesANodeAtATime() {
    ConcurrentSkipTreeMap<Key, Integer> map = new ConcurrentSkipTreeMap<>(sortedKeys());
    assertEquals("by guessed prefixes, from key.id rising", map.describeSearch());
    for (int read = 0; read < 700; read++) {
      assertTrue(leavesWithPrefixes(map) <= read);
      assertEquals(7, map.get(new Key(7)));
    }
    assertEquals(1, Key.uses(() -> map.get(new Key(11_000))));
    Heap.assertHoldsNothingRemoved(map, Key.class);
    map.clear();
    Heap.assertHoldsNothingRemoved(map, Key.class);
  }

  @Test
  void readersAddNoPrefixesWhileASnapshotIsOpen() {
    ConcurrentSkipTreeMap<Key, Integer> map = new ConcurrentSkipTreeMap<>(sortedKeys());
    try (MapSnapshot<Key, Integer> open = map.snapshot()) {
      open.forEach((key, value) -> assertEquals(value, map.get(key)));
      assertEquals(0, leavesWithPrefixes(map));
    }
    map.forEach((key, value) -> assertEquals(value, map.get(key)));
    try (MapSnapshot<Key, Integer> later = map.snapshot()) {
      assertTrue(Key.uses(() -> assertEquals(11_000, later.get(new Key(11_000)))) <= 5);
    }
  }

  @Test
  void guessThatIsWrongForAFewKeysStays() {
    Trial<long[]> trial =
        Trial.unasked(BY_LAST, n -> new long[] {n > 40_000 && n % 998 == 0 ? n : mix(n), mix(n)});
    trial.put(Trial.SIZE, 200_000);
    trial.assertGuesses("key rising");
  }

  @Test
  void guessThatLaterKeysContradictIsDroppedWithItsPrefixes() {
    Trial<long[]> trial =
        Trial.unasked(BY_LAST, n -> new long[] {n < 2 * Trial.SIZE ? mix(n) : mix(~n), mix(n)});
    trial.assertGuesses("key rising");
    trial.put(Trial.SIZE, 200_000);
    assertTrue(trial.search() <= 19);
    trial.assertCompares("nothing that it can read in its keys follows their order");
    assertEquals(0, leavesWithPrefixes(trial.map));
  }

  @Test
  void fieldThatProbesLeaveBlankGivesWayToAnother() {
    Trial<Event> trial =
        Trial.learned(comparingLong(event -> event.id), n -> new Event(n, n % 2 == 0 ? n : 0));
    assertEquals("by guessed prefixes, from key.time rising", trial.map.describeSearch());
    trial.search();
    trial.search();
    trial.assertGuesses("key.id rising");
  }

  @Test
  void treeThatHasDoubledAddsTheFieldThatItsKeysNowNeed() {
    Comparator<Event> byId = comparingLong(event -> event.id);
    Trial<Event> trial =
        Trial.learned(
            byId.thenComparingLong(event -> event.time), n -> new Event(n % 40_000, mix(n)));
    assertEquals("by guessed prefixes, from key.id rising", trial.map.describeSearch());
    trial.put(Trial.SIZE, 150_000);
    trial.assertGuesses("key.id rising, then key.time rising");
  }

  @Test
  void sentinelAtAnEndSpoilsNoGuess() {
    Trial.unasked(BY_LAST, n -> n == 0 ? new long[] {0, Long.MAX_VALUE} : new long[] {mix(n)})
        .assertGuesses("key rising");
  }

  @Test
  void probesOfAnotherClassDoNotCountAgainstAGuess() {
    Trial<Object> trial =
        Trial.learned(
            comparingLong(key -> key instanceof Long ? (Long) key : ((Event) key).id),
            n -> new Event(n, 0));
    for (long id = 0; id < 2 * Trial.SIZE; id += 2) {
      assertEquals(id / 2, trial.map.get(id));
    }
    trial.assertGuesses("key.id rising");
  }

  @Test
  void drainedTreeForgetsItsGuess() {
    Trial<Long> trial = Trial.unasked(Long::compare, Trial::mix);
    trial.map.clear();
    trial.model.clear();
    trial.put(0, 1_000);
    trial.assertCompares("it looks for prefixes only as it grows past 16384 keys");
    assertEquals(0, leavesWithPrefixes(trial.map));
    trial.put(1_000, Trial.SIZE);
    trial.assertGuesses("key rising");
  }

  @Test
  void probesThatEveryGuessMisleadsEndTheGuessing() {
    Trial<long[]> trial = Trial.unasked(BY_LAST, n -> new long[] {n % 2 == 0 ? n : mix(n), n});
    trial.put(Trial.SIZE, 200_000);
    for (int round = 0; round < 8; round++) {
      assertTrue(trial.search() <= 25);
    }
    trial.put(200_000, 420_000);
    trial.assertCompares("it has dropped 3 guesses that misled its searches");
    assertEquals(0, leavesWithPrefixes(trial.map));
  }

  /** A leaf with built-in prefixes trusts its route, which it must not do under a guess. */
  @Test
  void mapThatIsRefilledWithKeysOfAnotherClassFindsThem() {
    ConcurrentSkipTreeMap<Object, Integer> map = new ConcurrentSkipTreeMap<>();
    for (int number = 0; number < Trial.SIZE; number++) {
      map.put(new Date(number), number);
    }
    assertEquals("by guessed prefixes, from key rising", map.describeSearch());
    map.clear();
    List<Object> keys = new ArrayList<>();
    for (int number = 0; number < Trial.SIZE; number++) {
      keys.add(BigDecimal.valueOf(mix(number)).pow(number % 40 == 0 ? 15 : 1));
      assertNull(map.put(keys.get(number), number));
      assertEquals(number / 2, map.get(keys.get(number / 2)));
    }
  }

  @Test
  void queueTakesNoGuess() {
    Queue<Event> queue =
        new ConcurrentPriorityQueue<>(LearnedOrder.<Event>of(comparingLong(event -> event.id / 9)));
    List<Event> arrivals = new ArrayList<>();
    for (int number = 0; number < 3 * Trial.SIZE; number++) {
      arrivals.add(new Event(number < 2 * Trial.SIZE ? number : mix(number) >>> 50, number));
      queue.add(arrivals.get(number));
    }
    arrivals.sort(comparingLong(event -> event.id / 9));
    arrivals.forEach(event -> assertEquals(event, queue.poll()));
  }

  @Test
  void descriptionNamesEachOtherWayOfSearching() {
    ConcurrentSkipTreeSet<Long> set = new ConcurrentSkipTreeSet<>(LearnedOrder.<Long>natural());
    assertEquals("by comparisons alone, since it has no keys", set.describeSearch());
    set.add(0L);
    assertEquals(
        "by built-in prefixes of java.lang.Long, once it has more than a few keys",
        set.describeSearch());
    ConcurrentSkipTreeSet<Long> given =
        new ConcurrentSkipTreeSet<>(KeyEncoding.forLongs().descending());
    ConcurrentSkipTreeSet<Long> small = new ConcurrentSkipTreeSet<>(Long::compare);
    for (long key = 0; key < 100; key++) {
      List.of(set, given, small).forEach(each -> each.add((long) each.size()));
    }
    assertEquals("by built-in prefixes of java.lang.Long", set.describeSearch());
    assertEquals("by given prefixes, from the encoding", given.describeSearch());
    assertEquals(
        "by comparisons alone, since it looks for prefixes only as it grows past 16384 keys",
        small.describeSearch());
  }

  @Test
  void reversalKeepsThePermission() {
    TreeMap<Key, Integer> keys = sortedKeys();
    assertEquals(
        "by guessed prefixes, from key.id falling",
        new ConcurrentSkipTreeMap<>(keys.descendingMap()).describeSearch());
  }

  private static TreeMap<Key, Integer> sortedKeys() {
    TreeMap<Key, Integer> keys = new TreeMap<>(LearnedOrder.<Key>natural());
    for (int id = 0; id < Trial.SIZE; id++) {
      keys.put(new Key(id), id);
    }
    return keys;
  }

  private static int leavesWithPrefixes(ConcurrentSkipTreeMap<?, ?> map) {
    int count = 0;
    for (Node leaf = Trees.trunkOf(map).first(0); leaf != null; leaf = leaf.page().next) {
      count += leaf.page().prefixes == null ? 0 : 1;
    }
    return count;
  }

  private static final class Event {
    final long time;
    final long id;

    Event(long id, long time) {
      this.time = time;
      this.id = id;
    }
  }
}

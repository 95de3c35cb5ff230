package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.AnyCalls;
import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.KeyType;
import io.github.unlatched.testing.Operation;
import io.github.unlatched.testing.OrderedSubject;
import io.github.unlatched.testing.PlantedFailure;
import io.github.unlatched.testing.Sabotage;
import io.github.unlatched.testing.Subject;
import io.github.unlatched.testing.Value;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.Spliterator;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** What every map promises beyond its interfaces. */
public abstract class MapSuite {
  private final Subject subject;

  protected MapSuite(Subject subject) {
    this.subject = subject;
  }

  @Test
  void everyMethodOfEveryViewAnswersAndRefusesAsTheJdksDoes() throws Exception {
    boolean ordered = subject instanceof OrderedSubject;
    Class<?> mapType = ordered ? ConcurrentNavigableMap.class : ConcurrentMap.class;
    Class<?> setType = ordered ? NavigableSet.class : Set.class;
    for (int seed = 0; seed < (Effort.IS_LONG ? 10_000 : 2_500); seed++) {
      Object map = ordered ? new ConcurrentSkipListMap<>() : new ConcurrentHashMap<>();
      Object set = ordered ? new ConcurrentSkipListSet<>() : ConcurrentHashMap.newKeySet();
      assertEquals(
          new AnyCalls(seed, ordered).story(map, mapType),
          new AnyCalls(seed, ordered).story(subject.map(KeyEncoding.forStrings(), 2), mapType));
      assertEquals(
          new AnyCalls(seed, ordered).story(set, setType),
          new AnyCalls(seed, ordered).story(subject.set(KeyEncoding.forStrings(), 2), setType));
    }
  }

  @Test
  void putKeepsTheStoredKeyObject() {
    Map<Key, String> map = subject.map(Key.ENCODING, Subject.REAL);
    Key stored = new Key(1);
    map.put(stored, "old");
    map.put(new Key(1), "new");
    map.merge(new Key(1), "er", String::concat);
    assertSame(stored, map.keySet().iterator().next());
    assertEquals("newer", map.get(stored));
  }

  @Test
  void nullsAreRefusedByName() {
    ConcurrentMap<Long, Long> map = filled(3, Subject.REAL);
    assertRefused("key", () -> map.get(null));
    assertRefused("key", () -> map.put(null, 1L));
    assertRefused("key", () -> map.remove(null));
    assertRefused("value", () -> map.put(7L, null));
    assertRefused("value", () -> map.replace(1L, 1L, null));
    assertRefused("value", () -> map.containsValue(null));
    assertRefused("value", () -> map.replaceAll((key, value) -> null));
    assertRefused("function", () -> map.compute(1L, null));
    assertFalse(map.remove(1L, null));
    assertEquals(Map.of(0L, 0L, 1L, 1L, 2L, 2L), map);
  }

  @Test
  void functionRunsOnceWhileItChangesOtherKeys() {
    ConcurrentMap<Long, Long> map = filled(20, 2);
    AtomicInteger runs = new AtomicInteger();
    map.compute(
        10L,
        (key, value) -> {
          runs.incrementAndGet();
          map.keySet().removeIf(other -> other != 10);
          for (long other = 11; other < 200; other++) {
            map.put(other, other);
          }
          return -value;
        });
    assertEquals(1, runs.get());
    assertEquals(-10, map.get(10L));
    assertEquals(190, map.size());
    subject.check(map);
  }

  @Test
  void functionRunsAgainWhenItsOwnKeyChanges() {
    ConcurrentMap<Long, Long> map = filled(20, 2);
    List<Long> seen = new ArrayList<>();
    map.merge(
        5L,
        1L,
        (value, one) -> {
          seen.add(value);
          map.replace(5L, 5L, 50L);
          return value + one;
        });
    assertEquals(List.of(5L, 50L), seen);
    assertEquals(51, map.get(5L));
  }

  @Test
  void throwingFunctionChangesNothing() {
    ConcurrentMap<Long, Long> map = filled(20, 2);
    for (long key : new long[] {3, 30}) {
      assertThrows(PlantedFailure.class, () -> map.compute(key, (same, value) -> fail()));
    }
    assertEquals(filled(20, 2), map);
  }

  @Test
  void removeIfSparesAMappingNewerThanTheOneItTested() {
    ConcurrentMap<Long, Long> map = filled(1, Subject.REAL);
    assertFalse(map.values().removeIf(value -> map.put(0L, 1L) != null));
    assertFalse(map.entrySet().removeIf(entry -> map.put(0L, 2L) != null));
    assertEquals(Map.of(0L, 2L), map);
  }

  @Test
  void keyThatThrowsAtAnyUseFailsItsCallOrIsNotNoticed() {
    SplittableRandom random = new SplittableRandom(1);
    Map<Object, Object> map = subject.map(KeyType.OPAQUE.encoding(), 2);
    Map<Object, Object> model = new HashMap<>();
    int failures = 0;
    int steps = Effort.of(20_000);
    for (int step = 0; step < steps; step++) {
      double growth = step / 500 % 2 == 0 ? 0.8 : 0.2;
      Operation call = Operation.onKey(new Key(random.nextInt(60)), growth, random);
      int chance = random.nextInt(2 << random.nextInt(8));
      Object[] result = new Object[1];
      Runnable struck = () -> result[0] = call.apply(map);
      if (Sabotage.USER_CODE.strike(chance, true, struck) == Sabotage.Outcome.FAILED) {
        failures++;
      } else {
        assertEquals(call.apply(model), result[0]);
      }
      subject.check(map);
      Heap.assertHoldsNothingRemoved(map, Key.class);
      assertEquals(model, new HashMap<>(map));
    }
    assertEquals(0.5, (double) failures / steps, 0.45, "the share of calls that failed");
  }

  @Test
  void removedKeysCanBeChangedAndPutAgain() {
    SplittableRandom random = new SplittableRandom(2);
    Map<Key, Value> map = subject.map(Key.ENCODING, 3);
    List<Key> pool = new ArrayList<>();
    for (int index = 0; index < 100; index++) {
      pool.add(new Key(index));
      map.put(pool.get(index), new Value(index));
    }
    for (int step = 0; step < Effort.of(10_000); step++) {
      int index = random.nextInt(pool.size());
      Key key = pool.get(index);
      Value value = map.remove(key);
      key.id = 100 * random.nextInt(1000) + index;
      assertNull(map.put(key, value));
    }
    subject.check(map);
    assertTrue(map.keySet().containsAll(pool));
  }

  @Test
  void iteratorSurvivesItsThreadRemovingAndChangingTheKeyItReturned() {
    Map<Key, Integer> map = subject.map(Key.ENCODING, 2);
    for (int id = 0; id < 100; id++) {
      map.put(new Key(id), id);
    }
    int visited = 0;
    for (Key key : map.keySet()) {
      assertEquals(key.id, map.remove(key));
      key.id = visited++ % 2 == 0 ? Integer.MAX_VALUE : Integer.MIN_VALUE;
    }
    assertEquals(100, visited);
    assertTrue(map.isEmpty());
  }

  @Test
  void forEachVisitsSteadyKeysOnceWhileItsActionMovesTheOthers() {
    Map<Key, Integer> map = subject.map(Key.ENCODING, 2);
    for (int id = 0; id < 100; id++) {
      map.put(new Key(10 * id), id);
    }
    List<Integer> visited = new ArrayList<>();
    map.forEach(
        (key, id) -> {
          if (id >= 0 && visited.add(id) && id % 3 != 1) {
            map.remove(key);
            key.id = 10 * (id * 37 % 100) + 5;
            map.put(key, -1);
          }
        });
    visited.sort(null);
    assertEquals(IntStream.range(0, 100).boxed().collect(Collectors.toList()), visited);
  }

  @Test
  void spliteratorsAreConcurrentUnsizedAndSplitEvenly() {
    Map<Long, Long> map = filled(50_000, Subject.REAL);
    for (Collection<?> view : List.of(map.keySet(), map.values(), map.entrySet())) {
      Spliterator<?> rest = view.spliterator();
      assertTrue(rest.hasCharacteristics(Spliterator.CONCURRENT | Spliterator.NONNULL));
      assertFalse(rest.hasCharacteristics(Spliterator.SIZED));
      int left = map.size();
      for (int split = 0; split < 5; split++) {
        int taken = count(rest.trySplit());
        assertEquals(0.5, (double) taken / left, 0.15);
        left -= taken;
      }
      assertEquals(left, count(rest));
    }
  }

  @Test
  void memoryStaysLevelUnderChurnAndFollowsADrain() {
    for (LongUnaryOperator keys :
        List.<LongUnaryOperator>of(n -> n, n -> n * 0x9E3779B97F4A7C15L)) {
      Map<Long, Object> map = subject.map(KeyEncoding.forLongs(), Subject.REAL);
      int size = 10_000;
      long end = (1L + Effort.of(29)) * size;
      long full = 0;
      for (long number = 0; number < end; number++) {
        map.put(keys.applyAsLong(number), "");
        map.remove(keys.applyAsLong(number - size));
        full = number == size ? Heap.overhead(map) : full;
      }
      assertTrue(Heap.overhead(map) < 1.5 * full, () -> Heap.overhead(map) + " after churn");
      for (long number = end - size; number < end; number++) {
        if (number % 100 != 0) {
          map.remove(keys.applyAsLong(number));
        }
      }
      assertTrue(Heap.overhead(map) < 0.05 * full, () -> Heap.overhead(map) + " drained");
    }
  }

  @Test
  void spliteratorCanBeSplitAfterItHasAdvanced() {
    Map<Long, Long> map = filled(1_000, 4);
    List<Map<Long, Long>> views = new ArrayList<>(List.of(map));
    if (map instanceof NavigableMap) {
      views.add(((NavigableMap<Long, Long>) map).descendingMap());
    }
    for (Map<Long, Long> view : views) {
      List<Long> seen = new ArrayList<>();
      Spliterator<Long> rest = view.keySet().spliterator();
      assertEquals(1_000, rest.estimateSize());
      assertTrue(rest.tryAdvance(seen::add) && rest.tryAdvance(seen::add));
      for (Spliterator<Long> half : List.of(rest.trySplit(), rest)) {
        assertEquals(500, half.estimateSize(), 50);
        half.forEachRemaining(seen::add);
        assertFalse(half.tryAdvance(seen::add));
        assertEquals(0, half.estimateSize());
        assertNull(half.trySplit());
        assertRefused("function", () -> half.tryAdvance(null));
        assertRefused("function", () -> half.forEachRemaining(null));
      }
      seen.sort(null);
      assertEquals(LongStream.range(0, 1_000).boxed().collect(Collectors.toList()), seen);
    }
  }

  @Test
  void keysAreDistinctAndValuesNeedNotBe() {
    Map<Long, Long> map = filled(2, Subject.REAL);
    map.put(1L, 0L);
    assertTrue(map.keySet().spliterator().hasCharacteristics(Spliterator.DISTINCT));
    assertEquals(1, map.values().stream().distinct().count());
  }

  @Test
  void replaceAllRunsAgainOnlyForAKeyThatChanges() {
    ConcurrentMap<Long, Long> map = filled(2, Subject.REAL);
    List<Long> seen = new ArrayList<>();
    map.replaceAll(
        (key, value) -> {
          seen.add(value);
          map.replace(key, 1L, 10L);
          return value + 100;
        });
    seen.sort(null);
    assertEquals(List.of(0L, 1L, 10L), seen);
    assertEquals(Map.of(0L, 100L, 1L, 110L), map);
  }

  @Test
  void mapWithKeysThatThisOneRefusesIsNotEqual() {
    Map<Long, Long> map = filled(1, Subject.REAL);
    assertFalse(map.equals(Map.of("text", 0L)));
    assertFalse(map.equals(Collections.singletonMap(null, 0L)));
  }

  @Test
  void iteratorKeepsLittleOfWhatItHasPassed() {
    Map<Long, Long> map = filled(5_000, Subject.REAL);
    Iterator<Long> keys = map.keySet().iterator();
    IntStream.range(0, 4_000).forEach(any -> keys.next());
    assertTrue(Heap.bytes(map, keys) - Heap.bytes(map) < 2_000);
  }

  /** Returns a map of the numbers below a size to themselves. */
  protected final ConcurrentMap<Long, Long> filled(int size, int nodeSize) {
    ConcurrentMap<Long, Long> map = subject.map(KeyEncoding.forLongs(), nodeSize);
    for (long key = 0; key < size; key++) {
      map.put(key, key);
    }
    return map;
  }

  static void assertRefused(String what, Executable call) {
    assertEquals(what + " is null", assertThrows(NullPointerException.class, call).getMessage());
  }

  private static int count(Spliterator<?> part) {
    AtomicInteger count = new AtomicInteger();
    part.forEachRemaining(element -> count.incrementAndGet());
    return count.get();
  }

  private static <T> T fail() {
    throw new PlantedFailure();
  }
}

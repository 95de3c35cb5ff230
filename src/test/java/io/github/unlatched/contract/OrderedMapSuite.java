package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.NeedsJava21;
import io.github.unlatched.testing.OrderedSubject;
import io.github.unlatched.testing.PlantedFailure;
import io.github.unlatched.testing.Subject;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Spliterator;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every ordered map promises beyond its interfaces, mostly by comparison with the JDK's. */
public abstract class OrderedMapSuite extends MapSuite {
  private static final List<Loop> LOOPS =
      List.of(
          (map, body) -> map.entrySet().iterator().forEachRemaining(body),
          (map, body) -> map.entrySet().stream().forEach(body),
          (map, body) -> map.forEach((key, value) -> body.accept(Map.entry(key, value))),
          (map, body) ->
              map.tailMap(9L).forEach((key, value) -> body.accept(Map.entry(key, value))));

  private final OrderedSubject subject;

  protected OrderedMapSuite(OrderedSubject subject) {
    super(subject);
    this.subject = subject;
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, Subject.REAL})
  void workListLoopSeesWhatItDoesOnTheJdksMap(int nodeSize) {
    for (int seed = 0; seed < Effort.of(50); seed++) {
      for (Loop loop : LOOPS) {
        assertEquals(
            workThrough(new ConcurrentSkipListMap<>(), loop, seed),
            workThrough(subject.map(KeyEncoding.forLongs(), nodeSize), loop, seed));
      }
    }
  }

  @Test
  void iteratorWhoseKeysThrewOnceGoesOnWithCurrentEntries() {
    for (int fuse = 0; fuse < 200; fuse++) {
      NavigableMap<Key, Integer> map = subject.map(Key.ENCODING, Subject.REAL);
      IntStream.range(0, 6).forEach(id -> map.put(new Key(id), id));
      Iterator<Integer> values = map.headMap(new Key(5)).values().iterator();
      map.remove(new Key(2));
      AtomicInteger uses = new AtomicInteger(fuse);
      List<Integer> seen = new ArrayList<>();
      Runnable throwOnce =
          () -> {
            if (uses.getAndDecrement() == 0) {
              throw new PlantedFailure();
            }
          };
      while (values.hasNext()) {
        try {
          Key.whenUsed(throwOnce, () -> seen.add(values.next()));
        } catch (PlantedFailure once) {
          assertEquals(-1, uses.get());
        }
      }
      assertEquals(List.of(0, 1, 3, 4), seen);
    }
  }

  @Test
  void viewsOfViewsAnswerAndRefuseAsTheJdksDo() {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < Effort.of(20_000); trial++) {
      ConcurrentNavigableMap<Long, Long> ours = subject.map(KeyEncoding.forLongs(), 2);
      ConcurrentNavigableMap<Long, Long> theirs = new ConcurrentSkipListMap<>();
      for (long key = 0; key < 9; key += 1 + random.nextInt(3)) {
        ours.put(key, key);
        theirs.put(key, key);
      }
      long seed = random.nextLong();
      assertEquals(outcome(theirs, seed), outcome(ours, seed), "seed " + seed);
      assertEquals(theirs, ours);
    }
  }

  @Test
  void keyOfTheWrongTypeIsRefusedAndChangesNothing() {
    @SuppressWarnings("unchecked")
    Map<Object, Object> map = (Map<Object, Object>) (Map<?, ?>) filled(100, 4);
    assertThrows(ClassCastException.class, () -> map.put("text", 1L));
    assertThrows(ClassCastException.class, () -> map.get(5));
    assertEquals(filled(100, 4), map);
    map.clear();
    assertThrows(ClassCastException.class, () -> map.put(new Object(), 1L));
    assertTrue(map.isEmpty());
  }

  @Test
  void spliteratorsReportTheOrder() {
    NavigableMap<Long, Long> map = (NavigableMap<Long, Long>) filled(10, 2);
    Spliterator<Map.Entry<Long, Long>> entries = map.descendingMap().entrySet().spliterator();
    assertTrue(entries.hasCharacteristics(Spliterator.SORTED | Spliterator.DISTINCT));
    assertTrue(entries.getComparator().compare(map.firstEntry(), map.lastEntry()) > 0);
    assertEquals(map.comparator(), map.keySet().spliterator().getComparator());
    assertThrows(IllegalStateException.class, () -> map.values().spliterator().getComparator());
  }

  @Test
  @NeedsJava21
  void sequencedMethodsWork() throws ReflectiveOperationException {
    NavigableMap<Long, Long> map = (NavigableMap<Long, Long>) filled(5, 2);
    assertEquals("{4=4, 3=3, 2=2, 1=1, 0=0}", call(NavigableMap.class, "reversed", map).toString());
    assertEquals(0L, call(NavigableSet.class, "removeFirst", map.keySet()));
    assertEquals(2L, call(NavigableSet.class, "getLast", map.headMap(3L).keySet()));
    Object values = call(NavigableMap.class, "sequencedValues", map);
    Class<?> sequenced = Class.forName("java.util.SequencedCollection");
    assertEquals("[4, 3, 2, 1]", call(sequenced, "reversed", values).toString());
  }

  @Test
  void forEachVisitsAKeyPutJustAheadOfTheEndOfALeaf() {
    for (long host = 0; host < 40; host += 2) {
      Map<Long, Long> map = subject.map(KeyEncoding.forLongs(), 5);
      LongStream.range(0, 20).forEach(half -> map.put(2 * half, 0L));
      long guest = host + 1;
      List<Long> visited = new ArrayList<>();
      map.forEach(
          (key, value) -> {
            visited.add(key);
            if (key == guest - 1) {
              map.put(guest, 0L);
            }
          });
      assertEquals(List.copyOf(map.keySet()), visited);
    }
  }

  @Test
  void forEachSkipsAKeyThatItsActionRemovesAlongWithItsOwn() {
    Map<Key, Integer> map = subject.map(Key.ENCODING, Subject.REAL);
    IntStream.range(0, 6).forEach(id -> map.put(new Key(id), id));
    List<Integer> visited = new ArrayList<>();
    map.forEach(
        (key, id) -> {
          visited.add(id);
          map.remove(key);
          map.remove(new Key(id + 1));
        });
    assertEquals(List.of(0, 2, 4), visited);
  }

  @Test
  void forEachGoesOnWhenItsActionRemovesAKeyAndSpoilsIt() {
    Map<int[], Integer> map = subject.map(new FirstElement(), Subject.REAL);
    IntStream.range(0, 6).forEach(id -> map.put(new int[] {id}, id));
    List<Integer> visited = new ArrayList<>();
    map.forEach(
        (key, id) -> {
          visited.add(map.remove(key));
          key[0] = -1;
        });
    assertEquals(List.of(0, 1, 2, 3, 4, 5), visited);
  }

  @Test
  void scanOfAQuietMapSearchesAtMostOnceALeaf() {
    NavigableMap<Key, Integer> map = subject.map(Key.ENCODING, Subject.REAL);
    IntStream.range(0, 2_000).forEach(id -> map.put(new Key(id), id));
    int search = Key.uses(() -> map.lowerKey(new Key(1_000)));
    for (Map<Key, Integer> view : List.of(map, map.descendingMap())) {
      int scan = Key.uses(() -> view.forEach((key, id) -> {}));
      assertTrue(scan < search * map.size() / 16, scan + " looks at a key, against " + search);
    }
  }

  @Test
  void viewRefusesANullFunctionByNameOutsideItsRangeToo() {
    Map<Long, Long> view = subject.<Long, Long>map(KeyEncoding.forLongs(), 2).headMap(0L);
    assertRefused("function", () -> view.compute(1L, null));
    assertRefused("function", () -> view.computeIfAbsent(1L, null));
  }

  @Test
  void forEachVisitsTheNextKeyThoughItsActionMakesARemovedOneEqualIt() {
    Map<Key, Integer> map = subject.map(Key.ENCODING, Subject.REAL);
    IntStream.range(0, 4).forEach(id -> map.put(new Key(id), id));
    List<Integer> visited = new ArrayList<>();
    map.forEach(
        (key, id) -> {
          visited.add(map.remove(key));
          key.id++;
        });
    assertEquals(List.of(0, 1, 2, 3), visited);
  }

  private static Object call(Class<?> type, String method, Object target)
      throws ReflectiveOperationException {
    return type.getMethod(method).invoke(target);
  }

  private static List<Object> workThrough(NavigableMap<Long, Long> map, Loop loop, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int count = 0; count < 200; count++) {
      map.put(random.nextLong(1000), 0L);
    }
    List<Object> visited = new ArrayList<>();
    loop.run(
        map,
        entry -> {
          visited.add(entry);
          long ahead = entry.getKey() + 1 + random.nextInt(30);
          if (random.nextInt(3) == 0) {
            map.remove(ahead);
          } else if (ahead < 2000) {
            map.put(ahead, random.nextLong());
          }
        });
    return visited;
  }

  /** Derives a random view, makes a random call on it, and describes what came of that. */
  private static String outcome(ConcurrentNavigableMap<Long, Long> map, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    try {
      ConcurrentNavigableMap<Long, Long> view = map;
      for (int depth = random.nextInt(4); depth > 0; depth--) {
        long bound = random.nextLong(9);
        boolean inclusive = random.nextBoolean();
        long other = random.nextLong(9);
        List<Function<ConcurrentNavigableMap<Long, Long>, ConcurrentNavigableMap<Long, Long>>>
            ways =
                List.of(
                    ConcurrentNavigableMap::descendingMap,
                    whole -> whole.headMap(bound, inclusive),
                    whole -> whole.tailMap(bound, inclusive),
                    whole -> whole.subMap(bound, inclusive, other, random.nextBoolean()));
        view = ways.get(random.nextInt(ways.size())).apply(view);
      }
      long key = random.nextLong(9);
      List<Function<ConcurrentNavigableMap<Long, Long>, Object>> calls =
          List.of(
              range -> range.put(key, -1L),
              range -> range.replace(key, -1L),
              range -> range.replace(key, key, -1L),
              range -> range.remove(key),
              range -> range.remove(key, key),
              range -> range.merge(key, 1L, Long::sum),
              range -> range.compute(key, (same, value) -> value == null ? same : null),
              range -> range.compute(key, (same, value) -> null),
              range -> range.computeIfAbsent(key, same -> null),
              range -> range.computeIfAbsent(key, same -> same),
              range -> range.computeIfPresent(key, Long::sum),
              range -> range.floorEntry(key),
              range -> range.higherKey(key),
              range -> range.keySet().add(key),
              NavigableMap::lastKey,
              NavigableMap::pollLastEntry,
              Map::size);
      return calls.get(random.nextInt(calls.size())).apply(view) + " " + view;
    } catch (RuntimeException e) {
      return e.getClass().getName();
    }
  }

  private static final class FirstElement implements KeyEncoding<int[]> {
    @Override
    public int length(int[] key) {
      return 1;
    }

    @Override
    public int byteAt(int[] key, int index) {
      return Objects.checkIndex(key[0], 256);
    }
  }

  private interface Loop {
    void run(NavigableMap<Long, Long> map, Consumer<Map.Entry<Long, Long>> body);
  }
}

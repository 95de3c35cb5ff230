package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.KeyType;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Subject;
import io.github.unlatched.testing.Threads;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a hashed map promises beyond {@link MapSuite}. */
public abstract class HashedMapSuite extends MapSuite {
  private final Subject subject;

  protected HashedMapSuite(Subject subject) {
    super(subject);
    this.subject = subject;
  }

  /** Returns a map from the public copying constructor. */
  protected abstract <K, V> Map<K, V> copyOf(Map<K, V> entries);

  @Test
  void copyHasTheEntriesAndRefusesNulls() {
    Map<Long, Long> original = filled(10_000, Subject.REAL);
    Map<Long, Long> copy = copyOf(original);
    subject.checkSequential(copy);
    assertEquals(original, copy);
    assertThrows(NullPointerException.class, () -> copyOf(Collections.singletonMap(1, null)));
    assertThrows(NullPointerException.class, () -> copyOf(null));
  }

  @Test
  void tinyMapIsSmall() {
    Map<Long, Long> one = copyOf(Map.of(1L, 1L));
    assertTrue(
        Heap.bytes(one, copyOf(Map.of(1L, 1L))) - Heap.bytes(one) <= 272,
        Heap.bytes(one) + " bytes");
  }

  @Test
  void entriesWriteThroughAndCanBeAdded() {
    Map<Long, Long> map = filled(3, Subject.REAL);
    for (Map.Entry<Long, Long> entry : map.entrySet()) {
      assertEquals(entry.getKey(), entry.setValue(7L));
      assertThrows(NullPointerException.class, () -> entry.setValue(null));
      assertEquals(7, entry.getValue());
    }
    map.entrySet().stream().filter(entry -> entry.getKey() == 0).forEach(at -> at.setValue(8L));
    assertTrue(map.entrySet().add(Map.entry(3L, 9L)));
    assertEquals(Map.of(0L, 8L, 1L, 7L, 2L, 7L, 3L, 9L), map);
    assertFalse(map.entrySet().contains(new AbstractMap.SimpleEntry<>(null, 1L)));
    assertThrows(UnsupportedOperationException.class, () -> map.keySet().add(4L));
  }

  @Test
  void comparableKeysOfOneHashTakeLogarithmicTime() {
    Map<Object, Integer> map = anyKeys();
    map.put(new Alike(-1), -1); // Of another class, which must not spoil the rest.
    int size = 1 << 14;
    long[] uses = {0};
    for (int id = 0; id < size; id++) {
      assertNull(map.put(new Counted(id, uses), id));
    }
    for (int id = 0; id < 2 * size; id++) {
      assertEquals(id < size ? id : null, map.get(new Counted(id, uses)));
    }
    for (int id = 0; id < size; id++) {
      assertEquals(id, map.remove(new Counted(id, uses)));
    }
    assertTrue(uses[0] < 4L * size * 40, () -> uses[0] / (4L * size) + " comparisons a call");
    subject.check(map);
    assertEquals(1, map.size());
  }

  /** Some equal keys of other classes, some tie in their order, and some cannot be compared. */
  @Test
  void mixedKeysOfOneHashAgreeWithEquals() {
    Map<Object, Integer> map = anyKeys();
    Map<Integer, Integer> model = new HashMap<>();
    SplittableRandom random = new SplittableRandom(1);
    List<IntFunction<Alike>> kinds =
        List.of(Alike::new, Coarse::new, Foreign::new, id -> new Counted(id, new long[1]));
    for (int step = 0; step < Effort.of(30_000); step++) {
      int id = random.nextInt(80);
      Alike key = kinds.get(random.nextInt(kinds.size())).apply(id);
      assertEquals(model.get(id), map.get(key));
      if (random.nextInt(10) < (step / 1000 % 2 == 0 ? 8 : 1)) {
        assertEquals(model.put(id, step), map.put(key, step));
      } else {
        assertEquals(model.remove(id), map.remove(key));
      }
      assertEquals(model.size(), map.keySet().stream().filter(map::containsKey).count());
    }
    subject.check(map);
  }

  @Test
  void keysThatInheritAnOrderAreFoundByEqualsAlone() {
    Map<Object, Integer> map = anyKeys();
    IntStream.range(0, 100).forEach(id -> map.put(new Heir(id, "name" + id), id));
    for (int id = 0; id < 100; id++) {
      assertEquals(id, map.get(new Heir(id, "other")));
      assertEquals(id, map.put(new Heir(id, "another"), id));
    }
    assertEquals(100, map.size());
  }

  @Test
  void orderThatTiesOrIsNeverZeroFindsEveryKeyInLogarithmicTime() {
    List<IntBinaryOperator> orders =
        List.of((a, b) -> a / 3 - b / 3, (a, b) -> a > b ? 1 : -1, (a, b) -> a < b ? -1 : 1);
    for (IntBinaryOperator order : orders) {
      Map<Object, Integer> map = anyKeys();
      long[] uses = {0};
      IntStream.range(0, 4096).forEach(id -> map.put(new Ruled(id, order, uses), id));
      uses[0] = 0;
      IntStream.range(0, 4096).forEach(id -> assertEquals(id, map.get(new Ruled(id, order, uses))));
      assertTrue(uses[0] < 4096 * 40, () -> uses[0] / 4096 + " comparisons a call");
      subject.check(map);
    }
  }

  @Test
  void orderThatThrowsIsNotUsedForTenKeysAndThenFailsItsCaller() {
    Map<Object, Integer> map = anyKeys();
    IntFunction<Ruled> key =
        id ->
            new Ruled(
                id,
                (a, b) -> {
                  throw new ClassCastException();
                },
                new long[1]);
    IntStream.range(0, 10).forEach(id -> map.put(key.apply(id), id));
    assertThrows(ClassCastException.class, () -> map.put(key.apply(10), 10));
    assertEquals(10, map.size());
    subject.check(map);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, Subject.REAL})
  void clearUsesNoKeyAndSoRemovesThoseThatChangedInPlace(int nodeSize) {
    Map<Key, Integer> map = subject.map(Key.ENCODING, nodeSize);
    List<Key> keys = new ArrayList<>();
    IntStream.range(0, 2000).forEach(id -> keys.add(new Key(id)));
    keys.forEach(key -> map.put(key, key.id));
    keys.forEach(key -> key.id = -7 * key.id - 10);
    // The map grows and shrinks around them.
    IntStream.range(5000, 15_000).forEach(id -> map.put(new Key(id), id));
    IntStream.range(5000, 15_000).forEach(id -> map.remove(new Key(id)));
    List<Key> seen = new ArrayList<>();
    assertEquals(0, Key.uses(() -> map.forEach((key, value) -> seen.add(key))));
    assertEquals(keys.size(), seen.size());
    assertEquals(Set.copyOf(keys), Set.copyOf(seen));
    assertEquals(0, Key.uses(map::clear));
    assertEquals(0, map.size());
    assertFalse(map.keySet().iterator().hasNext());
    subject.checkSequential(map);
    Heap.assertHoldsNothingRemoved(map, Key.class);
  }

  @Test
  void clearGivesTheMemoryBack() {
    Map<Long, Long> map = filled(30_000, Subject.REAL);
    map.clear();
    assertTrue(Heap.overhead(map) <= Heap.overhead(filled(1, Subject.REAL)));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5})
  void clearAndOtherWritesEachSurviveTheOtherAtAnyStep(int nodeSize) {
    for (boolean clearIsStopped : new boolean[] {true, false}) {
      boolean wasInterrupted = true;
      for (int step = 0; wasInterrupted; step++) {
        Map<Key, Integer> map = subject.map(Key.ENCODING, nodeSize);
        IntStream.of(0, 1, 2, 3, 6, 9, 12, 15).forEach(id -> map.put(new Key(id), id));
        Runnable writes =
            () -> {
              IntStream.range(0, 6).forEach(id -> map.put(new Key(100 + 2 * id), id));
              map.remove(new Key(1));
              map.remove(new Key(9));
            };
        wasInterrupted =
            clearIsStopped
                ? Steps.interrupt(step, writes, map::clear)
                : Steps.interrupt(step, map::clear, writes);
        assertTrue(!wasInterrupted || map.keySet().stream().allMatch(key -> key.id >= 100));
        subject.check(map);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, Subject.REAL})
  void countIsExactAfterClearsRaceWithWrites(int nodeSize) throws Exception {
    Map<Key, Integer> map = subject.map(Key.ENCODING, nodeSize);
    Threads.run(
        4,
        thread -> {
          SplittableRandom random = new SplittableRandom(thread);
          for (int step = 0; step < Effort.of(50_000); step++) {
            Key key = new Key(random.nextInt(200));
            if (random.nextInt(100) == 0) {
              map.clear();
            } else if (random.nextInt(4) == 0) {
              map.remove(key);
            } else {
              map.put(key, step);
            }
          }
        });
    subject.check(map);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, Subject.REAL})
  void writeIsNotMisledByAKeyThatIsRemovedChangedAndPutAgainDuringItsSearch(int nodeSize) {
    for (int moved = 0; moved < 15; moved++) {
      boolean wasInterrupted = true;
      for (int step = 0; wasInterrupted; step++) {
        Map<Object, Integer> map = subject.map(KeyType.LONG.encoding(), nodeSize);
        List<Counted> keys = new ArrayList<>();
        IntStream.range(0, 16).forEach(id -> keys.add(new Counted(id, new long[1])));
        keys.forEach(key -> map.put(key, key.id));
        Counted mover = keys.get(moved);
        Runnable move =
            () -> {
              Integer value = map.remove(mover);
              mover.id = 100;
              map.put(mover, value);
            };
        int[] comparisons = {step};
        Counted probe = new Counted(15, new long[1]);
        probe.beforeComparing =
            () -> {
              if (comparisons[0]-- == 0) {
                move.run();
              }
            };
        assertEquals(15, map.remove(probe));
        wasInterrupted = comparisons[0] < 0;
        assertEquals(15, map.size());
        subject.check(map);
      }
    }
  }

  @Test
  void iteratorCopiesNoCollisions() {
    Map<Object, Integer> map = anyKeys();
    IntStream.range(0, 10_000).forEach(id -> map.put(new Counted(id, new long[1]), id));
    Iterator<Object> idle = map.keySet().iterator();
    assertTrue(Heap.bytes(map, idle) - Heap.bytes(map) < 2000);
    while (!map.isEmpty()) {
      assertNotNull(map.remove(map.keySet().iterator().next()));
    }
    subject.check(map);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, Subject.REAL})
  void forEachSeesWhatItsActionRemovedOrOverwrote(int nodeSize) {
    Map<Key, Integer> map = subject.map(Key.ENCODING, nodeSize);
    IntStream.range(0, 600).forEach(id -> map.put(new Key(id), 0));
    SplittableRandom random = new SplittableRandom(nodeSize);
    Set<Key> seen = new HashSet<>();
    map.forEach(
        (key, value) -> {
          assertEquals(map.get(key), value);
          assertTrue(seen.add(key));
          map.remove(new Key(key.id + 1));
          map.remove(new Key(random.nextInt(600)));
          map.replaceAll((other, old) -> old + 1);
        });
    assertTrue(seen.containsAll(map.keySet()));
    subject.check(map);
  }

  /** Some take less: ids in order never share a slot, and crowded arrays share their headers. */
  @Test
  void regularKeysTakeNoMoreMemoryThanRandomOnes() {
    long random = overhead(number -> new SplittableRandom(number).nextLong());
    for (long stride : new long[] {1, 8, 10, 1 << 4, 1 << 10, 1 << 16, 1L << 32, 1L << 47}) {
      double ratio = (double) overhead(number -> number * stride) / random;
      assertTrue(ratio <= 1.1, ratio + " in steps of " + stride);
    }
  }

  @Test
  void mapOfKeysWithFewHashesIsSmallAgainOnceDrained() {
    Map<Object, Integer> map = anyKeys();
    long[] keys = LongStream.range(0, 1 << 16).map(cell -> cell >> 8 << 32 | cell & 255).toArray();
    Arrays.stream(keys).forEach(key -> map.put(key, 0));
    Arrays.stream(keys).forEach(map::remove);
    assertTrue(Heap.overhead(map) < 600, Heap.overhead(map) + " bytes");
  }

  @Test
  void functionsHashAndCompareAKeyOnce() {
    Map<Object, Integer> map = anyKeys();
    int[] calls = {0};
    class Counted {
      @Override
      public int hashCode() {
        calls[0]++;
        return 0;
      }

      @Override
      public boolean equals(Object other) {
        calls[0]++;
        return other instanceof Counted;
      }
    }
    map.put(new Counted(), 0);
    calls[0] = 0;
    map.merge(new Counted(), 1, Integer::sum);
    map.compute(new Counted(), (key, value) -> value + 1);
    map.computeIfAbsent(new Counted(), key -> 7);
    assertEquals(2, map.computeIfPresent(new Counted(), (key, value) -> value));
    assertEquals(4 * 2, calls[0]);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, Subject.REAL})
  void eachKeyIsInOnePartHoweverFarASpliteratorIsSplit(int nodeSize) {
    for (int size : new int[] {1, 3, 50, 3_000}) {
      Map<Long, Long> map = filled(size, nodeSize);
      List<Spliterator<Long>> parts = new ArrayList<>(List.of(map.keySet().spliterator()));
      List<Long> seen = new ArrayList<>();
      for (int index = 0; index < parts.size(); index++) {
        Spliterator<Long> part = parts.get(index);
        part.tryAdvance(seen::add);
        for (Spliterator<Long> more = part.trySplit(); more != null; more = part.trySplit()) {
          parts.add(more);
        }
        part.forEachRemaining(seen::add);
      }
      assertTrue(
          size < 3_000 || nodeSize != Subject.REAL || parts.size() >= 64, parts.size() + " parts");
      seen.sort(null);
      assertEquals(LongStream.range(0, size).boxed().collect(Collectors.toList()), seen);
    }
  }

  private long overhead(LongUnaryOperator keys) {
    Map<Object, Integer> map = anyKeys();
    LongStream.range(0, 30_000).map(keys).forEach(key -> map.put(key, 0));
    return Heap.overhead(map);
  }

  private Map<Object, Integer> anyKeys() {
    return subject.map(KeyType.LONG.encoding(), Subject.REAL);
  }

  private static class Alike {
    int id;

    Alike(int id) {
      this.id = id;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Alike && id == ((Alike) other).id;
    }

    @Override
    public int hashCode() {
      return 42;
    }
  }

  private static final class Coarse extends Alike implements Comparable<Coarse> {
    Coarse(int id) {
      super(id);
    }

    @Override
    public int compareTo(Coarse other) {
      return id / 3 - other.id / 3;
    }
  }

  private static final class Foreign extends Alike implements Comparable<String> {
    Foreign(int id) {
      super(id);
    }

    @Override
    public int compareTo(String other) {
      return other.length();
    }
  }

  private static class Named extends Alike implements Comparable<Named> {
    private final String name;

    Named(int id, String name) {
      super(id);
      this.name = name;
    }

    @Override
    public int compareTo(Named other) {
      return name.compareTo(other.name);
    }
  }

  private static final class Heir extends Named {
    Heir(int id, String name) {
      super(id, name);
    }
  }

  private static final class Ruled extends Alike implements Comparable<Ruled> {
    private final IntBinaryOperator order;
    private final long[] uses;

    Ruled(int id, IntBinaryOperator order, long[] uses) {
      super(id);
      this.order = order;
      this.uses = uses;
    }

    @Override
    public int compareTo(Ruled other) {
      uses[0]++;
      return order.applyAsInt(id, other.id);
    }

    @Override
    public boolean equals(Object other) {
      uses[0]++;
      return super.equals(other);
    }

    @Override
    public int hashCode() {
      return super.hashCode();
    }
  }

  private static final class Counted extends Alike implements Comparable<Counted> {
    private final long[] uses;
    Runnable beforeComparing = () -> {};

    Counted(int id, long[] uses) {
      super(id);
      this.uses = uses;
    }

    @Override
    public int compareTo(Counted other) {
      uses[0]++;
      beforeComparing.run();
      return id - other.id;
    }

    @Override
    public boolean equals(Object other) {
      uses[0]++;
      return super.equals(other);
    }

    @Override
    public int hashCode() {
      return super.hashCode();
    }
  }
}

package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.HashedStore;
import io.github.unlatched.internal.Internals;
import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.KeyType;
import io.github.unlatched.testing.Subject;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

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
    assertTrue(Heap.bytes(one, copyOf(Map.of(1L, 1L))) - Heap.bytes(one) <= 272);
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
  void regularKeysTakeAboutTheMemoryOfRandomOnes() {
    long random = overhead(number -> new SplittableRandom(number).nextLong());
    for (int shift : new int[] {0, 4, 10, 16, 32, 47}) {
      assertEquals(1, (double) overhead(number -> number << shift) / random, 0.1);
    }
  }

  @Test
  void keyOnTheBorderOfTwoSpansIsInTheLaterAlone() {
    Map<Long, Long> map = filled(3, Subject.REAL);
    HashedStore<?, ?> store = Internals.storeOf(map.keySet());
    long border = Integer.toUnsignedLong(store.hash(1L));
    assertFalse(Internals.keysIn(store, 0, border).contains(1L));
    assertTrue(Internals.keysIn(store, border, HashedStore.END).contains(1L));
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
    final int id;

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

  private static final class Counted extends Alike implements Comparable<Counted> {
    private final long[] uses;

    Counted(int id, long[] uses) {
      super(id);
      this.uses = uses;
    }

    @Override
    public int compareTo(Counted other) {
      uses[0]++;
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

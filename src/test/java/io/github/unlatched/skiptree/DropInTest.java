package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Streams;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Date;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import org.junit.jupiter.api.Test;

/** What lets the two classes stand in for the JDK's by a change of name. */
class DropInTest {
  @Test
  void everyPublicMemberOfTheJdksClassesIsThere() throws NoSuchMethodException {
    assertCovers(ConcurrentSkipListMap.class, ConcurrentSkipTreeMap.class);
    assertCovers(ConcurrentSkipListSet.class, ConcurrentSkipTreeSet.class);
  }

  @Test
  void copyKeepsTheOrderOnlyOfWhatIsDeclaredSorted() {
    TreeMap<String, Integer> reversed = new TreeMap<>(Comparator.reverseOrder());
    reversed.putAll(Map.of("a", 1, "b", 2));
    assertEquals("{b=2, a=1}", new ConcurrentSkipTreeMap<>(reversed).toString());
    assertSame(reversed.comparator(), new ConcurrentSkipTreeMap<>(reversed).comparator());
    assertNull(new ConcurrentSkipTreeMap<>((Map<String, Integer>) reversed).comparator());
    assertEquals(
        "{a=1, b=2}", new ConcurrentSkipTreeMap<>((Map<String, Integer>) reversed).toString());
    assertEquals("[b, a]", new ConcurrentSkipTreeSet<>(reversed.navigableKeySet()).toString());
    assertSame(
        reversed.comparator(),
        new ConcurrentSkipTreeSet<>(reversed.navigableKeySet()).comparator());
    Collection<String> keys = reversed.keySet();
    assertEquals("[a, b]", new ConcurrentSkipTreeSet<>(keys).toString());
    reversed.put("c", null);
    assertThrows(NullPointerException.class, () -> new ConcurrentSkipTreeMap<>(reversed));
  }

  @Test
  void cloneKeepsTheSubclassAndIsIndependent() throws Exception {
    Named map = new Named();
    map.put("a", 1);
    for (ConcurrentSkipTreeMap<String, Integer> copy : List.of(map.clone(), Streams.copy(map))) {
      assertEquals("named", ((Named) copy).name);
      copy.put("b", 2);
      assertEquals(List.of("a", "b"), List.copyOf(copy.keySet()));
    }
    assertEquals(Map.of("a", 1), map);

    ConcurrentSkipTreeSet<String> set = new ConcurrentSkipTreeSet<>(List.of("a")) {};
    ConcurrentSkipTreeSet<String> copy = set.clone();
    assertSame(set.getClass(), copy.getClass());
    assertEquals("a", copy.pollFirst());
    assertEquals(1, set.size());
  }

  @Test
  void probeMayBeOfAnotherClassThanTheKeys() {
    ConcurrentSkipTreeMap<Date, String> dates = new ConcurrentSkipTreeMap<>();
    dates.put(new Date(1000), "found");
    assertEquals("found", dates.get(new Timestamp(1000)));

    ConcurrentSkipTreeMap<Long, Long> numbers = new ConcurrentSkipTreeMap<>();
    for (long key = 0; key < 1000; key++) {
      numbers.put(key, key);
    }
    Comparable<Long> probe = stored -> Long.compare(617, stored);
    assertEquals(617, numbers.get(probe));
  }

  @Test
  void sortedInputIsLoadedWithFewerComparisonsThanKeys() {
    TreeSet<Key> sorted = new TreeSet<>();
    for (int id = 0; id < 50_000; id++) {
      sorted.add(new Key(id));
    }
    ConcurrentSkipTreeSet<Key> set = new ConcurrentSkipTreeSet<>(sorted);
    SkipTreeSubject.INSTANCE.checkSequential(set);
    assertEquals(sorted, set);
    assertTrue(Key.uses(() -> new ConcurrentSkipTreeSet<>(sorted)) < 5_000);
    assertTrue(Key.uses(set::clone) < 5_000);
  }

  @Test
  void rangeIsCountedAndClearedALeafAtATime() {
    ConcurrentSkipTreeSet<Key> set = new ConcurrentSkipTreeSet<>();
    for (int id = 0; id < 50_000; id++) {
      set.add(new Key(id));
    }
    Collection<Key> range = set.subSet(new Key(5_000), new Key(45_000));
    assertTrue(Key.uses(() -> assertEquals(40_000, range.size())) < 10_000);
    assertTrue(Key.uses(range::clear) < 60_000);
    assertEquals(10_000, set.size());
    SkipTreeSubject.INSTANCE.checkSequential(set);
  }

  @Test
  void emptyMapIsSmallAndASetStoresNoValues() {
    Object other = new ConcurrentSkipTreeMap<>(); // What all maps share does not count.
    long bytes = Heap.bytes(other, new ConcurrentSkipTreeMap<>()) - Heap.bytes(other);
    assertTrue(bytes <= 56, bytes + " bytes");
    ConcurrentSkipTreeMap<Key, String> map = new ConcurrentSkipTreeMap<>();
    for (int id = 0; id < 10_000; id++) {
      map.put(new Key(id), "");
    }
    assertTrue(Heap.bytes(map) - Heap.bytes(new ConcurrentSkipTreeSet<>(map.keySet())) > 40_000);
  }

  private static void assertCovers(Class<?> theirs, Class<?> ours) throws NoSuchMethodException {
    for (Constructor<?> constructor : theirs.getConstructors()) {
      ours.getConstructor(constructor.getParameterTypes());
    }
    for (Method any : theirs.getMethods()) {
      Class<?> returned = theirs.getMethod(any.getName(), any.getParameterTypes()).getReturnType();
      assertEquals(
          returned == theirs ? ours : returned,
          ours.getMethod(any.getName(), any.getParameterTypes()).getReturnType(),
          any::toString);
    }
  }

  private static final class Named extends ConcurrentSkipTreeMap<String, Integer> {
    private static final long serialVersionUID = 1;

    String name = "named";
  }

  @Test
  void loopsThatWriteMeetEachCopyOfAKeyThatAnUnrulyOrderLetInTwice() {
    List<Comparator<Integer>> orders = List.of((a, b) -> a < b ? -1 : 1, (a, b) -> a - b);
    for (int seed = 0; seed < 3_000; seed++) {
      Random random = new Random(seed / 2);
      Integer[] keys = random.ints(5 + seed / 2 % 60).boxed().toArray(Integer[]::new);
      Map<Integer, Integer> map = new ConcurrentSkipTreeMap<>(orders.get(seed % 2));
      for (int value = 0; value < 2 * keys.length; value++) {
        map.put(keys[random.nextInt(keys.length)], value);
      }
      List<Integer> values = List.copyOf(map.values());
      Iterator<Integer> expected = values.iterator();
      map.replaceAll(
          (key, value) -> {
            assertEquals(expected.next(), value);
            return value;
          });
      assertFalse(expected.hasNext());
      if (seed % 2 == 0) {
        List<Integer> tested = new ArrayList<>();
        for (Iterator<Integer> loop = map.values().iterator(); loop.hasNext(); ) {
          tested.add(loop.next());
          assertTrue(tested.size() <= values.size(), "the loop goes on");
          if (tested.get(tested.size() - 1) % 2 == 0) {
            loop.remove();
          }
        }
        assertEquals(values, tested);
        assertTrue(values.stream().allMatch(value -> value % 2 == 0 || map.containsValue(value)));
      }
    }
  }
}

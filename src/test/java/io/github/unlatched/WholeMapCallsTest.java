package io.github.unlatched;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.bursttrie.ConcurrentBurstTrieMap;
import io.github.unlatched.hashtrie.ConcurrentHashTrieMap;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.resizable.ConcurrentResizableHashMap;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.waitfree.WaitFreeHashMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Calls that go through a whole map. The JDK's class shows that no more is asked than it does. */
class WholeMapCallsTest {
  static List<Map<String, Integer>> hashed() {
    return List.of(
        new ConcurrentHashMap<>(),
        new ConcurrentResizableHashMap<>(),
        new WaitFreeHashMap<>(),
        new ConcurrentHashTrieMap<>());
  }

  static List<Map<String, Integer>> ordered() {
    return List.of(
        new ConcurrentSkipTreeMap<>(KeyEncoding.forStrings()),
        new ConcurrentBurstTrieMap<>(KeyEncoding.forStrings()));
  }

  @ParameterizedTest
  @MethodSource({"hashed", "ordered"})
  void mapEqualsOnlyAMapOfTheSameEntries(Map<String, Integer> map) {
    Map<String, Integer> same = Map.of("a", 1, "b", 1_000);
    map.putAll(same);
    assertEquals(2, map.entrySet().size());
    assertFalse(map.equals((Object) map.entrySet()));
    for (Map<String, Integer> entries :
        List.of(
            same,
            Map.of("a", 1),
            Map.of("a", 1, "b", 2),
            Map.of("a", 1, "c", 1_000),
            Map.of("a", 1, "b", 1_000, "c", 3))) {
      Map<String, Integer> sorted = new TreeMap<>(KeyEncoding.forStrings());
      sorted.putAll(entries);
      assertEquals(entries.equals(same), map.equals(sorted), "sorted " + entries);
      assertEquals(entries.equals(same), map.equals(new HashMap<>(entries)), "hashed " + entries);
    }
  }

  @Test
  void hashedMapIsNotEqualToOneThatRefusesItsKeys() {
    Map<Object, Integer> map = new ConcurrentHashTrieMap<>(Map.of("a", 1));
    assertFalse(map.equals(new TreeMap<Object, Integer>(Map.of(1, 1))));
  }

  /** A set that ignores case shows which side is asked. */
  @ParameterizedTest
  @MethodSource("hashed")
  void removeAllAsksOnlyASetThatIsLargerThanTheJdksTable(Map<String, Integer> map) {
    Map.of("k0", 0, "kept", 1).forEach(map::put); // The JDK's putAll would grow its table.
    Set<String> doomed = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    IntStream.range(0, 16).forEach(id -> doomed.add("K" + id));
    assertFalse(map.keySet().removeAll(doomed));
    doomed.add("K16");
    assertTrue(map.keySet().removeAll(doomed));
    assertEquals(Set.of("kept"), map.keySet());
  }

  @ParameterizedTest
  @MethodSource("hashed")
  void removeAllOnAnEmptyMapLooksAtNoElement(Map<String, Integer> map) {
    assertFalse(map.keySet().removeAll(Arrays.asList("a", null)));
  }

  @Test
  void enumerationRemovesAsAnIterator() {
    ConcurrentHashTrieMap<String, Integer> map = new ConcurrentHashTrieMap<>(Map.of("a", 1));
    Iterator<?> keys = (Iterator<?>) map.keys();
    keys.next();
    keys.remove();
    assertTrue(map.isEmpty());
  }
}

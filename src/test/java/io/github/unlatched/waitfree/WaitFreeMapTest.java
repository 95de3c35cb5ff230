package io.github.unlatched.waitfree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.contract.HashedMapSuite;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Subject;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WaitFreeMapTest extends HashedMapSuite {
  WaitFreeMapTest() {
    super(new WaitFreeSubject());
  }

  @Override
  protected <K, V> Map<K, V> copyOf(Map<K, V> entries) {
    return new WaitFreeHashMap<>(entries);
  }

  @Test
  void negativeSizeIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> new WaitFreeHashMap<>(-1));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 9, 1000, 50_000})
  void expectedSizeSetsTheRootAndAnySizeFits(int expectedSize) {
    WaitFreeHashMap<Long, Long> map = new WaitFreeHashMap<>(expectedSize);
    assertTrue(map.store.root.length >= expectedSize);
    Map<Long, Long> entries = filled(20_000, Subject.REAL);
    map.putAll(entries);
    new WaitFreeSubject().checkSequential(map);
    assertEquals(entries, map);
    assertEquals(20_000, map.keySet().parallelStream().filter(entries::containsKey).count());
    map.clear();
    assertTrue(Arrays.stream(map.store.root).allMatch(Objects::isNull));
  }

  @Test
  void contendedInsertionExpandsItsSlot() {
    WaitFreeHashMap<Integer, Integer> map = new WaitFreeSubject().map(KeyEncoding.forIntegers(), 2);
    map.put(1, 1);
    assertTrue(Arrays.stream(map.store.root).anyMatch(content -> content instanceof Object[]));
    map.remove(1);
    assertTrue(Arrays.stream(map.store.root).allMatch(Objects::isNull));
  }

  @Test
  void newKeySetCanBeAddedTo() {
    Set<String> set = WaitFreeHashMap.newKeySet();
    assertTrue(set.add("a") && !set.add("a") && set.equals(Set.of("a")));
  }

  @Test
  void keyViewAddsWithItsValue() {
    WaitFreeHashMap<String, Integer> map = new WaitFreeHashMap<>();
    map.keySet(7).add("a");
    assertEquals(Map.of("a", 7), map);
    assertEquals(1, map.mappingCount());
  }
}

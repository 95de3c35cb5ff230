package io.github.unlatched.bursttrie;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.unlatched.contract.OrderedMapSuite;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Streams;
import java.io.InvalidObjectException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BurstTrieMapTest extends OrderedMapSuite {
  BurstTrieMapTest() {
    super(BurstTrieSubject.INSTANCE);
  }

  @Test
  void copiesAreInTheOrderOfTheirEncodingAndRefuseNulls() {
    KeyEncoding<String> strings = KeyEncoding.forStrings();
    assertEquals(
        "{a=2, b=1}", new ConcurrentBurstTrieMap<>(strings, Map.of("b", 1, "a", 2)).toString());
    assertEquals(
        "[a, b]", new ConcurrentBurstTrieSet<>(strings, List.of("b", "a", "b")).toString());
    assertThrows(
        NullPointerException.class,
        () -> new ConcurrentBurstTrieSet<>(strings, Arrays.asList("a", null)));
  }

  @Test
  void cloneKeepsTheSubclassAndIsIndependent() {
    ConcurrentBurstTrieMap<Integer, String> map =
        new ConcurrentBurstTrieMap<>(KeyEncoding.forIntegers()) {};
    ConcurrentBurstTrieSet<Integer> set = ConcurrentBurstTrieSet.forIntegers();
    for (int key = -100; key < 100; key++) {
      map.put(key, "");
      set.add(key);
    }
    assertSame(map.getClass(), map.clone().getClass());
    assertEquals(map, map.clone());
    assertEquals(-100, map.clone().pollFirstEntry().getKey());
    assertEquals(99, set.clone().pollLast());
    assertEquals(List.of(200, 200), List.of(map.size(), set.size()));
  }

  @Test
  void missingEncodingIsRefused() throws Exception {
    assertThrows(NullPointerException.class, () -> new ConcurrentBurstTrieSet<>(null));
    byte[] stream =
        Streams.write(
            ConcurrentBurstTrieSet.forLongs(),
            object -> object instanceof KeyEncoding ? null : object);
    assertThrows(InvalidObjectException.class, () -> Streams.read(stream));
  }
}

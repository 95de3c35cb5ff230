package io.github.unlatched.bursttrie;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.KeyType;
import io.github.unlatched.testing.Streams;
import io.github.unlatched.testing.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrefixTest {

  static Map.Entry<?, ?> longestPrefixBySearch(Map<?, ?> map, String key) {
    for (int length = key.length(); length >= 0; length--) {
      Object value = map.get(key.substring(0, length));
      if (value != null) {
        return Map.entry(key.substring(0, length), value);
      }
    }
    return null;
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, Subject.REAL})
  void prefixQueriesAgreeWithASearchOfEveryKey(int nodeSize) {
    SplittableRandom random = new SplittableRandom(nodeSize);
    ConcurrentBurstTrieMap<String, Integer> map =
        BurstTrieSubject.INSTANCE.map(KeyEncoding.forStrings(), nodeSize);
    TreeMap<String, Integer> model = new TreeMap<>();
    for (int step = 0; step < Effort.of(6_000); step++) {
      String key = (String) KeyType.STRING.key(random.nextInt(3_000));
      assertEquals(model.put(key, step), map.put(key, step));
      String probe = (String) KeyType.STRING.key(random.nextInt(2 << random.nextInt(14)));
      assertEquals(longestPrefixBySearch(model, probe), map.longestPrefixEntry(probe));

      String prefix = probe.substring(0, probe.length() - random.nextInt(probe.length() / 2 + 1));
      TreeMap<String, Integer> expected = new TreeMap<>(model.tailMap(prefix));
      expected.keySet().removeIf(other -> !other.startsWith(prefix));
      NavigableMap<String, Integer> view = map.prefixMap(prefix);
      assertEquals(expected.size(), view.size());
      assertEquals(expected.floorEntry(key), view.floorEntry(key));
      assertEquals(
          List.copyOf(expected.descendingKeySet()), new ArrayList<>(view.descendingKeySet()));
      if (expected.size() < 20 && random.nextInt(5) == 0) {
        view.clear();
        model.keySet().removeAll(expected.keySet());
      }
    }
    assertEquals(model, map);
  }

  @Test
  void prefixViewIsLiveBoundedAndSerializable() throws Exception {
    ConcurrentBurstTrieMap<String, Integer> map = ConcurrentBurstTrieMap.forStrings();
    NavigableMap<String, Integer> view = map.prefixMap("b");
    map.putAll(Map.of("a", 1, "b", 2, "b\uffff\uffff", 3, "c", 4));
    view.put("bee", 5);
    assertEquals(List.of(2, 5, 3), List.copyOf(Streams.copy(view).values()));
    assertEquals(List.of(3, 5), List.copyOf(view.tailMap("bb", true).descendingMap().values()));
    assertNull(view.get("c"));
    assertThrows(IllegalArgumentException.class, () -> view.put("c", 0));
    assertThrows(IllegalArgumentException.class, () -> view.headMap("d"));
    assertThrows(NullPointerException.class, () -> map.prefixMap(null));
    assertThrows(NullPointerException.class, () -> map.longestPrefixEntry(null));
  }

  @Test
  void storedPrefixViewOfVersionOneOpens() throws Exception {
    NavigableSet<String> view = Streams.sample("ConcurrentBurstTrieSet-prefix-1");
    view.add("bat");
    assertEquals("[bat, bee]", view.toString());
  }

  @Test
  void setOfBytesMatchesPrefixesThatEndInTheGreatestByte() {
    ConcurrentBurstTrieSet<byte[]> set = ConcurrentBurstTrieSet.forBytes();
    for (int last = 0; last < 256; last++) {
      set.add(new byte[] {-1, (byte) last});
      set.add(new byte[] {-2, -1, (byte) last});
    }
    set.add(new byte[] {-1});
    assertEquals(257, set.prefixSet(new byte[] {-1}).size());
    assertArrayEquals(new byte[] {-2, -1, -1}, set.prefixSet(new byte[] {-2, -1}).last());
    assertArrayEquals(new byte[] {-1, 7}, set.longestPrefix(new byte[] {-1, 7, 7}));
    assertNull(set.longestPrefix(new byte[] {-2, -1}));
  }

  @Test
  void aNumberIsAPrefixOfItselfAlone() {
    ConcurrentBurstTrieMap<Long, Long> map = ConcurrentBurstTrieMap.forLongs();
    for (long key = -500; key < 500; key += 2) {
      map.put(key, key);
    }
    assertEquals(Map.of(-2L, -2L), map.prefixMap(-2L));
    assertEquals(Map.entry(256L, 256L), map.longestPrefixEntry(256L));
    assertNull(map.longestPrefixEntry(257L));
  }
}

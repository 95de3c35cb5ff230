package io.github.unlatched.bursttrie;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import io.github.unlatched.internal.ordered.OrderedStore;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.CharsAsBytes;
import io.github.unlatched.testing.Subject;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The building of a trie from the top down, as {@code clone} and deserializing do it. */
class BulkLoadingTest {
  private static final int FULL = Nodes.DEFAULT_MAX_LEAF;

  /** The groups have neighbouring first bytes, and the last has the greatest. */
  @Test
  void copyFindsEveryKeyWhetherGroupsFitALeafOrNot() {
    int[] sizes = {1, FULL - 1, FULL, FULL + 1};
    for (int first : sizes) {
      for (int second : sizes) {
        for (int third : new int[] {0, 1, FULL + 1}) {
          List<byte[]> keys = groups(first, second, third);
          assertHolds(keys, mapOf(keys, Subject.REAL).clone());
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, Subject.REAL})
  void copyPutsKeysThatHaveChangedWhereTheyNowBelong(int nodeSize) {
    for (int changedTo : new int[] {1, 9}) { // A twin of the key before, or out of order.
      List<byte[]> keys = groups(5);
      ConcurrentBurstTrieMap<byte[], Integer> map = mapOf(keys, nodeSize);
      keys.get(2)[1] = (byte) changedTo;
      assertHolds(keys, map.clone());
    }
  }

  /** Another thread may remove a key from the original, and change it, while the copy is made. */
  @Test
  void keysThatChangeAfterTheyWereAddedLoseNoOther() {
    for (int drop : new int[] {1, 2}) { // Into the group before, or below that.
      List<byte[]> keys = groups(3, 3, 3);
      ConcurrentBurstTrieMap<byte[], Integer> map = mapOf(List.of(), 2);
      OrderedStore.Loader<byte[], Integer> loader = map.trie.loader();
      keys.forEach(key -> loader.add(key, keys.indexOf(key)));
      for (byte[] key : keys.subList(6, 9)) {
        key[0] -= (byte) drop;
        key[1] += 9;
      }
      loader.finish();
      assertHolds(keys, map);
    }
  }

  /** Nothing branches on the bad byte yet, but a later burst might have to. */
  @Test
  void keyWithAByteOutOfRangeIsRefused() {
    BurstTrie<String, Integer> trie = new BurstTrie<>(new CharsAsBytes(), true);
    List<String> keys = List.of("a", "b".repeat(40) + (char) 256, "c");
    assertThrows(IllegalArgumentException.class, () -> trie.load(keys, 0));
  }

  @Test
  void copyHasWellFilledLeavesAndAllocatesInProportionToItsSize() {
    ConcurrentBurstTrieMap<Long, Boolean> map = ConcurrentBurstTrieMap.forLongs();
    LongStream.range(0, 20_000).forEach(key -> map.put(key, true));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getThreadAllocatedBytes(Thread.currentThread().getId());
    Index head = map.clone().trie.nodes.head;
    long bytes = threads.getThreadAllocatedBytes(Thread.currentThread().getId()) - before;
    assertTrue(bytes < 500L * map.size(), bytes / map.size() + " bytes a key");
    int slots = 0;
    for (Path read = new Path(head, 0, null, null); read != null; read = read.nextAlone(1)) {
      slots++;
    }
    assertTrue(slots < map.size() / (FULL / 2), slots + " slots");
  }

  private static List<byte[]> groups(int... sizes) {
    List<byte[]> keys = new ArrayList<>();
    for (int group = 0; group < sizes.length; group++) {
      for (int member = 0; member < sizes[group]; member++) {
        keys.add(new byte[] {(byte) (256 - sizes.length + group), (byte) member});
      }
    }
    return keys;
  }

  private static ConcurrentBurstTrieMap<byte[], Integer> mapOf(List<byte[]> keys, int nodeSize) {
    ConcurrentBurstTrieMap<byte[], Integer> map =
        BurstTrieSubject.INSTANCE.map(KeyEncoding.forBytes(), nodeSize);
    keys.forEach(key -> map.put(key, keys.indexOf(key)));
    return map;
  }

  private static void assertHolds(List<byte[]> keys, Map<byte[], Integer> map) {
    Map<byte[], Integer> expected = new TreeMap<>(Arrays::compareUnsigned);
    keys.forEach(key -> expected.put(key, keys.indexOf(key)));
    BurstTrieSubject.INSTANCE.checkSequential(map);
    assertEquals(List.copyOf(expected.values()), List.copyOf(map.values()));
  }
}

package io.github.unlatched.bursttrie;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.KeyType;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Streams;
import io.github.unlatched.testing.Subject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AwkwardKeysTest {
  /** A walk that passed the node checks its slot afterwards, and must notice the visitor. */
  @Test
  void slotNeverGetsBackAnObjectThatItHad() {
    ConcurrentBurstTrieMap<String, Integer> map =
        BurstTrieSubject.INSTANCE.map(KeyEncoding.forStrings(), 2);
    List.of("xa", "xb", "xc").forEach(key -> map.put(key, 0));
    Path before = new Path(map.trie.nodes.head, 0, null, null);
    map.put("y", 0);
    map.remove("y");
    assertEquals(before.child().depth, ((Index) map.trie.nodes.head.read(0)).depth);
    assertFalse(before.isCurrent());
  }

  /** A stem too long to copy is read from a stored key, which may be removed and reused. */
  @Test
  void keyThatIsRemovedAndChangedDuringAnotherCallMisleadsNoFork() {
    for (int step = 0; ; step++) {
      Map<byte[], Integer> map = BurstTrieSubject.INSTANCE.map(KeyEncoding.forBytes(), 8);
      byte[][] keys = new byte[12][2 * Index.MAX_STEM];
      for (int index = 0; index < keys.length; index++) {
        keys[index][keys[index].length - 1] = (byte) index;
        map.put(keys[index], index);
      }
      Runnable reuse =
          () -> {
            map.remove(keys[0]);
            Arrays.fill(keys[0], (byte) 9);
          };
      boolean interrupted = Steps.interrupt(step, reuse, () -> map.put(new byte[] {0, 0, 5}, 8));
      BurstTrieSubject.INSTANCE.check(map);
      if (!interrupted) {
        return;
      }
    }
  }

  @Test
  void keysThatShareAMegabyteAreNotCopied() {
    Effort.needsFull();
    String stem = "x".repeat(1 << 20);
    List<String> keys = new ArrayList<>();
    for (int number = 100; number < 200; number++) {
      keys.add(stem + number);
    }
    keys.add(stem.substring(1000) + "y");
    ConcurrentBurstTrieMap<String, String> map = assertHolds(keys, 60);
    assertNull(map.get("y" + stem.substring(1) + 150));
    assertEquals(10, map.prefixMap(stem + 15).size());
  }

  @Test
  void thousandsOfKeysThatAreEachAPrefixOfTheNextNeedNoStack() throws Exception {
    Effort.needsFull();
    List<String> keys = new ArrayList<>();
    for (int length = 0; length < 3_000; length++) {
      keys.add("a".repeat(length));
    }
    ConcurrentBurstTrieMap<String, String> map = assertHolds(keys, 500);
    assertEquals(keys.get(2_999), map.longestPrefixEntry("a".repeat(5_000)).getKey());
    assertEquals(keys.get(2_999), Streams.copy(map).lastKey());
    map.headMap(keys.get(2_900)).clear();
    assertTrue(Heap.overhead(map) < 100 * 500);
  }

  @Test
  void navigationTakesFewStepsAfterALongSharedPrefix() {
    long least = stepsAfterAPrefixOf(4);
    for (int length : new int[] {31, 33, 100, Index.MAX_STEM / 2 + 1, 5_000}) {
      long steps = stepsAfterAPrefixOf(length);
      // Beyond the longest stem, a few more steps find a key to read it from.
      assertTrue(
          steps < (2 * length > Index.MAX_STEM ? 3 : 1.1) * least,
          steps + " steps against " + least + " at " + length);
    }
  }

  private static long stepsAfterAPrefixOf(int length) {
    ConcurrentBurstTrieMap<String, String> map = ConcurrentBurstTrieMap.forStrings();
    String prefix = "p".repeat(length);
    map.put("p", ""); // The node that it needs folds away again.
    new Random(1).ints(2_000, 0, 1 << 30).forEach(id -> map.put(prefix + id, ""));
    map.remove("p");
    long[] steps = {0};
    Steps.watch(
        isCas -> steps[0]++,
        () -> IntStream.range(100, 999).forEach(id -> map.ceilingKey(prefix + id)));
    return steps[0];
  }

  @Test
  void copyIsBuiltInBulkAndIsATrieLikeAnyOther() {
    for (KeyType keys : KeyType.values()) {
      for (int nodeSize : new int[] {2, 5, Subject.REAL}) {
        ConcurrentBurstTrieMap<Object, Integer> map =
            BurstTrieSubject.INSTANCE.map(keys.encoding(), nodeSize);
        IntStream.range(0, 1_500).forEach(id -> map.put(keys.key(2 * id), id));
        int[] swaps = {0};
        List<Map<Object, Integer>> copies = new ArrayList<>();
        Steps.watch(isCas -> swaps[0] += isCas ? 1 : 0, () -> copies.add(map.clone()));
        assertTrue(nodeSize != Subject.REAL || swaps[0] < 300, swaps[0] + " CASes");
        Map<Object, Integer> copy = copies.get(0);
        BurstTrieSubject.INSTANCE.checkSequential(copy);
        assertEquals(List.copyOf(map.values()), List.copyOf(copy.values()));
        IntStream.range(0, 1_500).forEach(id -> copy.put(keys.key(2 * id + 1), id));
        map.keySet().forEach(copy::remove);
        BurstTrieSubject.INSTANCE.checkSequential(copy);
        assertEquals(1_500, copy.size());
      }
    }
  }

  @Test
  void keysThatAnEncodingCannotTellApartShareALeaf() {
    KeyEncoding<Integer> blind =
        new KeyEncoding<>() {
          @Override
          public int length(Integer key) {
            return 0;
          }

          @Override
          public int byteAt(Integer key, int index) {
            throw new IndexOutOfBoundsException(index);
          }

          @Override
          public int compare(Integer left, Integer right) {
            return left.compareTo(right);
          }
        };
    List<Integer> keys = IntStream.range(0, 100).boxed().collect(Collectors.toList());
    assertEquals(keys, List.copyOf(new ConcurrentBurstTrieSet<>(blind, keys)));
  }

  @Test
  void fullLeafSplitsAtTheChangeOfDigitNearestItsMiddle() {
    for (int firstOfB : new int[] {1, 3}) {
      ConcurrentBurstTrieMap<String, Integer> map =
          BurstTrieSubject.INSTANCE.map(KeyEncoding.forStrings(), 8);
      for (int id = 0; id < 9; id++) {
        map.put((id < firstOfB ? "a" : id < firstOfB + 5 ? "b" : "c") + id, id);
      }
      Run first = (Run) ((Index) map.trie.nodes.head.read(0)).read(0);
      assertEquals(firstOfB == 1 ? 6 : 3, first.size());
    }
  }

  private static ConcurrentBurstTrieMap<String, String> assertHolds(
      List<String> sorted, int bytesPerKey) {
    ConcurrentBurstTrieMap<String, String> map = ConcurrentBurstTrieMap.forStrings();
    List<String> shuffled = new ArrayList<>(sorted);
    Collections.shuffle(shuffled, new Random(1));
    shuffled.forEach(key -> map.put(key, ""));
    BurstTrieSubject.INSTANCE.checkSequential(map);
    assertTrue(sorted.equals(new ArrayList<>(map.keySet())), "the keys differ");
    long bytes = Heap.overhead(map);
    assertTrue(bytes < (long) bytesPerKey * sorted.size(), bytes + " bytes");
    return map;
  }
}

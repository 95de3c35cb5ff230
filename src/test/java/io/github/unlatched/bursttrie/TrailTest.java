package io.github.unlatched.bursttrie;

import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The way back to a leaf after the trie has changed. A traversal would miss keys if that led too
 * far on, and would read the trie over and over if it led too far back.
 */
class TrailTest {
  @ParameterizedTest
  @ValueSource(ints = {0, Index.MAX_STEM})
  void leadsToTheFirstLeafThatMayHoldTheOldRange(int stemLength) {
    String stem = "x".repeat(stemLength);
    for (int seed = 0; seed < (stemLength == 0 ? 400 : 40); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      ConcurrentBurstTrieMap<String, Integer> map =
          BurstTrieSubject.INSTANCE.map(KeyEncoding.forStrings(), 2 + seed % 3);
      for (int round = 0; round < 6; round++) {
        List<Path> before = leaves(map);
        Object oldRoot = map.trie.nodes.head.read(0);
        NavigableSet<String> oldKeys = map.clone().keySet();
        if (random.nextBoolean()) {
          map.prefixMap(stem + word(random)).clear();
        }
        for (int puts = random.nextInt(10); puts > 0; puts--) {
          map.put(stem + word(random) + word(random), 0);
        }
        // A new node whose stem is too long to copy leaves the trail in doubt.
        boolean isSure = stemLength == 0 || areVersions(oldRoot, map.trie.nodes.head.read(0));
        before.forEach(old -> assertLeadsBack(map, old, oldKeys, isSure));
      }
    }
  }

  private static void assertLeadsBack(
      ConcurrentBurstTrieMap<String, Integer> map,
      Path old,
      NavigableSet<String> oldKeys,
      boolean isSure) {
    String first = (String) old.leaf().steadyKey(old.leaf().from);
    Path found = Trail.again(map.trie.nodes, old);
    for (Path read = found.next(-1); read != null; read = read.next(-1)) {
      if (read.hasEntries()) {
        String passed = (String) read.leaf().steadyKey(read.leaf().to - 1);
        assertTrue(passed.compareTo(first) < 0, "too far on");
      }
    }
    for (Path read = found.next(1); isSure && read != null; read = read.next(1)) {
      if (read.hasEntries()) {
        String ahead = (String) read.leaf().steadyKey(read.leaf().from);
        assertTrue(!oldKeys.headSet(first).contains(ahead), "too far back");
      }
    }
    if (isSure && leaves(map).stream().anyMatch(now -> now.content == old.content)) {
      assertSame(old.content, found.content, "the leaf is still there");
    }
  }

  private static boolean areVersions(Object old, Object now) {
    return old instanceof Index && now instanceof Index && ((Index) old).isVersionOf((Index) now);
  }

  private static List<Path> leaves(ConcurrentBurstTrieMap<?, ?> map) {
    List<Path> leaves = new ArrayList<>();
    Path read = new Path(map.trie.nodes.head, 0, null, null);
    for (; read != null; read = read.nextAlone(1)) {
      if (read.hasEntries()) {
        leaves.add(read);
      }
    }
    return leaves;
  }

  private static String word(SplittableRandom random) {
    StringBuilder word = new StringBuilder();
    random.ints(1 + random.nextInt(2), 'a', 'd').forEach(word::appendCodePoint);
    return word.toString();
  }
}

package io.github.unlatched.bursttrie;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys that extend one another, for which nodes get spines and are spliced. */
class NestedKeysTest {
  private static final int MAX_HEIGHT = 16;

  @ParameterizedTest
  @CsvSource({"2000, 0", "1000, 2", "200, 20", "120, 45", "80, 100"})
  void trieStaysShallowInWhateverOrderTheyCome(int levels, int branches) {
    List<String> keys = new ArrayList<>();
    for (int level = 1; level <= levels; level++) {
      String directory = "m".repeat(level);
      keys.add(directory);
      for (int branch = 0; branch < branches; branch++) {
        keys.add(directory + (level % 2 == 0 ? "file" : "text") + branch);
      }
    }
    assertShallow(keys);
    Collections.reverse(keys);
    assertShallow(keys);
    Collections.sort(keys);
    assertShallow(keys);
    Collections.reverse(keys);
    assertShallow(keys);
    Collections.shuffle(keys, new Random(1));
    assertShallow(keys);
  }

  private static void assertShallow(List<String> keys) {
    ConcurrentBurstTrieMap<String, Integer> map = ConcurrentBurstTrieMap.forStrings();
    keys.forEach(key -> map.put(key, 0));
    for (ConcurrentBurstTrieMap<String, Integer> built : List.of(map, map.clone())) {
      BurstTrieSubject.INSTANCE.checkSequential(built);
      assertTrue(heightOf(built) <= MAX_HEIGHT, heightOf(built) + " nodes deep");
    }
  }

  private static int heightOf(ConcurrentBurstTrieMap<?, ?> map) {
    int height = 0;
    Path read = new Path(map.trie.nodes.head, 0, null, null);
    for (; read != null; read = read.nextAlone(1)) {
      int levels = 0;
      for (Path level = read.parent; level != null; level = level.parent) {
        levels++;
      }
      height = Math.max(height, levels);
    }
    return height;
  }

  @Test
  void spineShrinksWithItsKeys() {
    ConcurrentBurstTrieMap<String, Integer> map = ConcurrentBurstTrieMap.forStrings();
    for (int length = 0; length < 3_000; length++) {
      map.put("a".repeat(length), 0);
    }
    map.tailMap("a".repeat(100)).clear();
    BurstTrieSubject.INSTANCE.checkSequential(map);
    assertTrue(Heap.overhead(map) < 60 * 100, Heap.overhead(map) + " bytes");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 8, 20})
  void behavesAsATreeMap(int nodeSize) {
    for (int seed = 0; seed < 8; seed++) {
      Random random = new Random(100L * nodeSize + seed);
      play(KeyEncoding.forStrings(), text -> text, nodeSize, random);
      play(KeyEncoding.forBytes(), text -> text.getBytes(ISO_8859_1), nodeSize, random);
      play(KeyEncoding.comparingString(text -> text), text -> text, nodeSize, random);
      KeyEncoding<String> twoFields =
          KeyEncoding.<String>comparingString(text -> text).thenComparingInt(String::length);
      play(seed % 4 < 2 ? twoFields : twoFields.descending(), text -> text, nodeSize, random);
    }
  }

  /** Grows and drains a map whose keys are prefixes of a few long texts, some with a tail. */
  private static <K> void play(
      KeyEncoding<K> encoding, Function<String, K> toKey, int nodeSize, Random random) {
    ConcurrentBurstTrieMap<K, Integer> map = BurstTrieSubject.INSTANCE.map(encoding, nodeSize);
    NavigableMap<K, Integer> model = new TreeMap<>(encoding);
    String stem = "s".repeat(new int[] {0, 0, 5, 70, Index.MAX_STEM}[random.nextInt(5)]);
    List<String> texts = new ArrayList<>(List.of(text(random, 120)));
    while (texts.size() < 4) {
      texts.add(
          texts.get(random.nextInt(texts.size())).substring(0, random.nextInt(40))
              + text(random, 120));
    }
    for (int round = 0; round < 6; round++) {
      String favourite = texts.get(random.nextInt(texts.size()));
      int stride = random.nextInt(3) - 1;
      for (int step = 0; step < 240; step++) {
        String text = stride == 0 ? texts.get(random.nextInt(texts.size())) : favourite;
        int length = stride == 0 ? random.nextInt(120) : Math.floorMod(stride * step / 2, 120);
        String whole = stem + text.substring(0, length) + text(random, random.nextInt(3));
        K key =
            toKey.apply(random.nextInt(200) > 0 ? whole : whole.substring(0, whole.length() / 2));
        assertSameAnswers(model, map, key);
        if (random.nextInt(10) < (round % 3 == 2 ? 1 : 9)) {
          assertEquals(model.put(key, step), map.put(key, step));
        } else {
          K victim = model.ceilingKey(key) == null ? key : model.ceilingKey(key);
          assertEquals(model.remove(victim), map.remove(victim));
        }
      }
      for (ConcurrentBurstTrieMap<K, Integer> each : List.of(map, map.clone())) {
        BurstTrieSubject.INSTANCE.checkSequential(each);
        assertEquals(List.copyOf(model.entrySet()), List.copyOf(each.entrySet()));
      }
    }
  }

  private static <K> void assertSameAnswers(
      NavigableMap<K, Integer> model, ConcurrentBurstTrieMap<K, Integer> map, K key) {
    assertEquals(model.get(key), map.get(key));
    assertEquals(model.lowerEntry(key), map.lowerEntry(key));
    assertEquals(model.ceilingEntry(key), map.ceilingEntry(key));
    Map.Entry<K, Integer> longest = map.longestPrefixEntry(key);
    if (map.comparator() == KeyEncoding.forStrings()) {
      String text = (String) key;
      assertEquals(
          model.headMap(key, true).descendingKeySet().stream()
              .filter(other -> text.startsWith((String) other))
              .findFirst()
              .orElse(null),
          longest == null ? null : longest.getKey());
      assertEquals(
          model.tailMap(key, true).keySet().stream()
              .takeWhile(other -> ((String) other).startsWith(text))
              .count(),
          map.prefixMap(key).size());
    }
  }

  /** The least and the greatest byte leave no rank on one side of a spine. */
  private static String text(Random random, int length) {
    StringBuilder text = new StringBuilder();
    random.ints(length, 0, 5).forEach(index -> text.append("\0ab\u00ff\uffff".charAt(index)));
    return text.toString();
  }

  /** The puts splice nodes, and lead a spine another way. */
  @Test
  void callsAreNotLostAtWhicheverStepASpliceStops() {
    List<String> old = List.of("a", "aa", "aaa", "aaaa", "aaaaa", "aaaaaa", "aaaaaaa");
    List<String> added = new ArrayList<>();
    for (int length = 1; length < 12; length++) {
      added.add("a" + "b".repeat(length));
    }
    Steps.forEachStep(
        stop -> {
          NavigableMap<String, Integer> map =
              BurstTrieSubject.INSTANCE.map(KeyEncoding.forStrings(), 2);
          old.forEach(key -> map.put(key, 0));
          Iterator<String> keys = map.keySet().iterator();
          List<String> seen = new ArrayList<>(List.of(keys.next()));
          Runnable others =
              () -> {
                map.replaceAll((key, value) -> 1);
                map.remove("aaa");
                keys.forEachRemaining(seen::add);
              };
          boolean hasStopped =
              Steps.interrupt(stop, others, () -> added.forEach(key -> map.put(key, 0)));
          if (!hasStopped) {
            others.run();
          }
          BurstTrieSubject.INSTANCE.check(map);
          List<String> left = new ArrayList<>(old);
          left.remove("aaa");
          left.forEach(key -> assertEquals(1, map.get(key)));
          assertEquals(left, seen.subList(0, left.size()));
          left.addAll(added);
          assertEquals(left, List.copyOf(map.keySet()));
          return hasStopped;
        });
  }

  /** A retried call starts from the top, with a key that was last read far from its start. */
  @Test
  void builtKeyIsReadAfreshByACallThatStartsOver() {
    String stem = "s".repeat(300);
    KeyEncoding<String> order = KeyEncoding.comparingString(text -> text);
    Steps.forEachStep(
        stop -> {
          NavigableMap<String, Integer> map = BurstTrieSubject.INSTANCE.map(order, 4);
          "abcdefghi".chars().forEach(last -> map.put(stem + (char) last, 0));
          Runnable others =
              () -> {
                map.clear();
                List.of("a", stem + "b", "z").forEach(key -> map.put(key, 1));
              };
          boolean hasStopped = Steps.interrupt(stop, others, () -> map.put(stem + "j", 2));
          BurstTrieSubject.INSTANCE.check(map);
          map.forEach((key, value) -> assertEquals(value, map.get(key)));
          return hasStopped;
        });
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void drainedTrieIsAsSmallAsOneThatNeverGrew(long seed) {
    List<String> keys = new ArrayList<>();
    for (int length = 1; length < 1_000; length++) {
      keys.add("a".repeat(length));
      keys.add("a".repeat(length) + "b");
    }
    ConcurrentBurstTrieMap<String, Integer> map = ConcurrentBurstTrieMap.forStrings();
    keys.forEach(key -> map.put(key, 0));
    Collections.shuffle(keys, new Random(seed));
    keys.subList(5, keys.size()).forEach(map::remove);
    BurstTrieSubject.INSTANCE.checkSequential(map);
    assertEquals(heightOf(map.clone()), heightOf(map));
  }

  @Test
  void keysThatChangeInPlaceLoseNoEntry() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      ConcurrentBurstTrieMap<byte[], Integer> map =
          new ConcurrentBurstTrieMap<>(KeyEncoding.forBytes());
      map.trie = new BurstTrie<>(new Nodes(KeyEncoding.forBytes(), 2 + seed % 5, true));
      List<byte[]> keys = new ArrayList<>();
      for (int step = 0; step < 150; step++) {
        byte[] key = new byte[1 + random.nextInt(40)];
        Arrays.fill(key, (byte) 1);
        Arrays.fill(
            key, Math.min(key.length, 3 * random.nextInt(5)), key.length, (byte) random.nextInt(3));
        if (map.putIfAbsent(key, step) == null) {
          keys.add(key);
        }
        if (step % 10 == 9) {
          byte[] changed = keys.get(random.nextInt(keys.size()));
          changed[random.nextInt(changed.length)] = (byte) random.nextInt(3);
        }
      }
      assertEquals(keys.size(), new ArrayList<>(map.values()).stream().distinct().count());
      keys.forEach(any -> assertTrue(map.pollFirstEntry() != null));
      assertTrue(map.isEmpty());
    }
  }
}

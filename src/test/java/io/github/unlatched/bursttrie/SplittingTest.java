package io.github.unlatched.bursttrie;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Steps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Random;
import java.util.Spliterator;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SplittingTest {
  private final Random random = new Random(1);

  /** Keys whose trie has heavy nodes that look like their light neighbours. */
  enum Skew {
    ONE_BUSY_HOST(
        random ->
            "https://"
                + (random.nextInt(10) == 0 ? word(random, 6) : "market")
                + ".org/"
                + word(random, 5)),
    PATHS(
        random -> {
          StringBuilder path = new StringBuilder();
          for (int depth = 2 + random.nextInt(8); depth > 0; depth--) {
            path.append("/dir").append((int) (1 / (0.01 + random.nextDouble())));
          }
          return path + "/" + word(random, 3);
        }),
    NUMBERS_OF_ANY_LENGTH(random -> "" + (random.nextLong() >>> (1 + random.nextInt(50))));

    final Function<Random, String> key;

    Skew(Function<Random, String> key) {
      this.key = key;
    }
  }

  @Test
  void splitReadsAFewNodesHoweverManyKeysThereAre() {
    ConcurrentBurstTrieSet<Long> set = new ConcurrentBurstTrieSet<>(KeyEncoding.forLongs());
    LongStream.range(0, 400_000).forEach(set::add); // More than 10,000 leaves.
    Spliterator<Long> rest = set.spliterator();
    for (int split = 0; split < 8; split++) {
      int[] steps = {0};
      Steps.watch(isCas -> steps[0]++, () -> assertTrue(rest.trySplit() != null));
      assertTrue(steps[0] < 1_000, steps[0] + " steps");
    }
  }

  @ParameterizedTest
  @EnumSource(Skew.class)
  void partsAreEvenHoweverSkewedKeysCameAndWent(Skew skew) {
    List<String> keys = new ArrayList<>();
    while (keys.size() < 60_000) {
      keys.add(skew.key.apply(random));
    }
    ConcurrentBurstTrieSet<String> set = new ConcurrentBurstTrieSet<>(KeyEncoding.forStrings());
    set.addAll(keys);
    assertEvenParts(set);
    assertEvenParts(set.clone());
    Collections.sort(keys);
    assertEvenParts(set.subSet(keys.get(7_000), true, keys.get(41_000), false).descendingSet());
    keys.subList(0, 40_000).stream().filter(key -> random.nextInt(10) > 0).forEach(set::remove);
    assertEvenParts(set);
    set.clear();
    set.addAll(keys);
    assertEvenParts(set);
  }

  @Test
  void anyRangeSplitsDownToSingleKeys() {
    NavigableSet<String> set = BurstTrieSubject.INSTANCE.set(KeyEncoding.forStrings(), 3);
    while (set.size() < 200) {
      set.add(Skew.PATHS.key.apply(random));
    }
    for (int round = 0; round < 300; round++) {
      String one = Skew.PATHS.key.apply(random).substring(0, 1 + random.nextInt(12));
      String other = Skew.PATHS.key.apply(random);
      NavigableSet<String> range =
          one.compareTo(other) < 0
              ? set.subSet(one, true, other, true)
              : set.subSet(other, false, one, false);
      List<Long> sizes = sizesOfParts(range.spliterator(), 64);
      assertEquals(range.size(), sizes.stream().mapToLong(size -> size).sum());
      assertEquals(range.size(), Collections.frequency(sizes, 1L));
    }
    assertNull(set.headSet("", true).spliterator().trySplit());
  }

  private static void assertEvenParts(NavigableSet<String> set) {
    List<Long> sizes = sizesOfParts(set.spliterator(), 4);
    double even = set.size() / 16.0;
    assertEquals(16, sizes.size());
    sizes.forEach(size -> assertEquals(even, size, even / 2, sizes::toString));
  }

  private static List<Long> sizesOfParts(Spliterator<?> whole, int splits) {
    Spliterator<?> prefix = splits == 0 ? null : whole.trySplit();
    if (prefix == null) {
      return List.of(StreamSupport.stream(whole, false).count());
    }
    List<Long> sizes = new ArrayList<>(sizesOfParts(prefix, splits - 1));
    sizes.addAll(sizesOfParts(whole, splits - 1));
    return sizes;
  }

  private static String word(Random random, int length) {
    StringBuilder word = new StringBuilder();
    random.ints(length, 'a', 'z' + 1).forEach(word::appendCodePoint);
    return word.toString();
  }
}

package io.github.unlatched.bursttrie;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each byte of a key under a built order costs a pass over its fields, so a call makes few. */
class BuiltOrderTest {
  private long reads;

  @ParameterizedTest
  @ValueSource(ints = {5, 70, 300, 2_000, Index.MAX_STEM})
  void callReadsAFieldAFewTimesHoweverMuchKeysShare(int shared) {
    String stem = "s".repeat(shared);
    List<String> keys =
        new Random(1)
            .ints(2_000, 0, 1 << 30)
            .mapToObj(id -> stem + id)
            .collect(Collectors.toList());
    assertFewReads(KeyEncoding.comparingString(this::read).thenComparingInt(String::length), keys);
    assertFewReads(
        KeyEncoding.<String>comparingInt(key -> 7).thenComparingString(this::read), keys);
    assertFewReads(KeyEncoding.comparingString(this::read).descending(), keys);
  }

  private void assertFewReads(KeyEncoding<String> order, List<String> keys) {
    ConcurrentBurstTrieMap<String, String> map = new ConcurrentBurstTrieMap<>(order);
    assertReads(12, keys, key -> map.put(key, key));
    BurstTrieSubject.INSTANCE.checkSequential(map);
    assertReads(5, keys, key -> assertEquals(key, map.get(key)));
    assertReads(8, keys, key -> assertEquals(key, map.ceilingKey(key)));
    assertReads(40, keys.subList(0, 50), key -> assertEquals(key, map.prefixMap(key).lastKey()));
    assertReads(8, keys, map::remove);
  }

  private void assertReads(int most, List<String> keys, Consumer<String> call) {
    reads = 0;
    keys.forEach(call);
    assertTrue(reads <= (long) most * keys.size(), reads / keys.size() + " reads a call");
  }

  private String read(String key) {
    reads++;
    return key;
  }
}

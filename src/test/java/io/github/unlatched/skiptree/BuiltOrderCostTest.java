package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import java.util.NavigableMap;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A call reads its key's fields once, however tall the tree and however long its stems. */
class BuiltOrderCostTest {
  private static final int SIZE = 20_000;

  private String probe;
  private int reads;

  @ParameterizedTest
  @ValueSource(ints = {0, 5, 70, 120})
  void fieldIsReadOnceAndForEachComparison(int shared) {
    String stem = "s".repeat(shared);
    ConcurrentSkipTreeMap<String, Integer> map =
        new ConcurrentSkipTreeMap<>(KeyEncoding.comparingString(this::field));
    for (int number = 0; number < SIZE; number++) {
      map.put(stem + name(2 * number), number);
    }
    assertReads(1.1, stem, 1, key -> assertNull(map.get(key)));
    assertReads(2.1, stem, 0, key -> assertNotNull(map.get(key))); // One comparison finds it equal.
    NavigableMap<String, Integer> snapshot = map.snapshot();
    assertReads(1.1, stem, 1, key -> assertNull(snapshot.get(key)));
    assertReads(1.2, stem, 1, key -> assertNull(map.put(key, 0))); // A few split their leaves.
  }

  private void assertReads(double most, String stem, int parity, Consumer<String> call) {
    reads = 0;
    for (int number = 0; number < SIZE; number += 10) {
      probe = stem + name(2 * number + parity);
      call.accept(probe);
    }
    assertTrue(reads <= most * SIZE / 10, reads * 10.0 / SIZE + " reads a call");
  }

  private String field(String key) {
    reads += key == probe ? 1 : 0;
    return key;
  }

  private static String name(int number) {
    return Long.toString((number * 0x9E37_79B9_7F4A_7C15L) >>> 3 | 1L << 61, 32).substring(1);
  }
}

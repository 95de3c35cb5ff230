package io.github.unlatched.keys;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Streams;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class KeyEncodingTest {
  @Test
  void bytesSortAsTheKeysDo() {
    assertAscending(KeyEncoding.forLongs(), List.of(Long.MIN_VALUE, -1L, 0L, 255L, Long.MAX_VALUE));
    assertAscending(KeyEncoding.forIntegers(), List.of(Integer.MIN_VALUE, -1, 0, 128, 256));
    assertAscending(
        KeyEncoding.forStrings(),
        List.of("", "\0", "\0\0", "a", "\377", "\u0100", "\ud800", "\ud800\udc00", "\uffff"));
    assertAscending(
        KeyEncoding.forBytes(),
        List.of(new byte[0], new byte[1], new byte[2], new byte[] {127}, new byte[] {-128}));
    assertAscending(
        KeyEncoding.forUuids(),
        List.of(new UUID(-1, 5), new UUID(0, -1), new UUID(0, 0), new UUID(1, Long.MIN_VALUE)));
  }

  @Test
  void usersEncodingComparesByItsBytes() {
    assertAscending(Key.ENCODING, List.of(new Key(-5), new Key(0), new Key(1), new Key(700)));
  }

  @Test
  void storedEncodingsOpenAsTheSameInstances() throws Exception {
    assertArrayEquals(
        new Object[] {
          KeyEncoding.forStrings(),
          KeyEncoding.forLongs(),
          KeyEncoding.forIntegers(),
          KeyEncoding.forBytes(),
          KeyEncoding.forUuids()
        },
        Streams.<Object[]>sample("KeyEncoding-1"));
  }

  private static <K> void assertAscending(KeyEncoding<K> encoding, List<K> keys) {
    for (int left = 0; left < keys.size(); left++) {
      for (int right = 0; right < keys.size(); right++) {
        int expected = Integer.compare(left, right);
        assertEquals(expected, Integer.signum(encoding.compare(keys.get(left), keys.get(right))));
        int[] leftBytes = bytes(encoding, keys.get(left));
        int[] rightBytes = bytes(encoding, keys.get(right));
        assertEquals(expected, Integer.signum(Arrays.compare(leftBytes, rightBytes)));
      }
    }
  }

  private static <K> int[] bytes(KeyEncoding<K> encoding, K key) {
    int[] bytes = new int[encoding.length(key)];
    Arrays.setAll(bytes, index -> encoding.byteAt(key, index));
    assertTrue(Arrays.stream(bytes).allMatch(unit -> unit >= 0 && unit <= 255));
    return bytes;
  }
}

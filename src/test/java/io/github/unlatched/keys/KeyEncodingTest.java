package io.github.unlatched.keys;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Streams;
import java.util.Arrays;
import java.util.Comparator;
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
  void checkNamesThePairThatIsOrderedWrongly() {
    List<Integer> samples = List.of(5, -1, 0);
    KeyEncoding.forIntegers().checkOrder(samples, Comparator.naturalOrder());
    KeyEncoding.forStrings().checkOrder(List.of("a", ""), Comparator.naturalOrder());
    assertFault("the bytes put -1 after 0, but it belongs before it", new LowByte(0xFF), samples);
    assertFault("the bytes put 0 level with 256, but", new LowByte(0xFF), List.of(256, 0));
    assertFault("byte 0 of -1 is -1, outside 0 to 255", new LowByte(-1), samples);
    Exception arrays =
        assertThrows(
            IllegalArgumentException.class,
            () ->
                KeyEncoding.forBytes()
                    .checkOrder(List.of(new byte[] {1}, new byte[] {-1}), Arrays::compare));
    assertTrue(arrays.getMessage().contains("[-1] after [1]"), arrays.getMessage());
  }

  @Test
  void checkFindsACompareThatDisagreesWithTheBytes() {
    KeyEncoding<Integer> reversed =
        new LowByte(0xFF) {
          @Override
          public int compare(Integer left, Integer right) {
            return right.compareTo(left);
          }
        };
    assertFault("compare puts 1 after 2", reversed, List.of(1, 2));
    KeyEncoding<Integer> lopsided =
        new LowByte(0xFF) {
          @Override
          public int compare(Integer left, Integer right) {
            return left < right ? -1 : 0;
          }
        };
    assertFault("compare puts 2 level with 1", lopsided, List.of(1, 2));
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

  private static void assertFault(String start, KeyEncoding<Integer> encoding, List<Integer> keys) {
    Exception fault =
        assertThrows(
            IllegalArgumentException.class,
            () -> encoding.checkOrder(keys, Comparator.naturalOrder()));
    assertTrue(fault.getMessage().startsWith(start), fault.getMessage());
  }

  private static class LowByte implements KeyEncoding<Integer> {
    private final int mask;

    LowByte(int mask) {
      this.mask = mask;
    }

    @Override
    public int length(Integer key) {
      return 1;
    }

    @Override
    public int byteAt(Integer key, int index) {
      return key & mask;
    }
  }
}

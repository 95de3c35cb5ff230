package io.github.unlatched.keys;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.bursttrie.ConcurrentBurstTrieSet;
import io.github.unlatched.skiptree.ConcurrentSkipTreeSet;
import io.github.unlatched.testing.Streams;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.nio.ByteBuffer;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FieldEncodingTest {
  private static final int KINDS = 13;
  private static final long[] LONGS = {
    Long.MIN_VALUE, -257, -256, -2, -1, 0, 1, 255, 256, 1L << 56, Long.MAX_VALUE
  };
  private static final double[] DOUBLES = {
    Double.NEGATIVE_INFINITY, -1, -0.0, 0, Double.MIN_VALUE, 2, Double.NaN
  };
  private static final String[] TEXTS = {
    "", "\0", "a", "a\0", "abc", "abcd", "abcd\0", "abcdefgh", "abcdefghi", "\uffff"
  };

  @Test
  void anyChainOfFieldsOrdersAsTheSameChainOfComparatorsDoes() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 400; trial++) {
      int kind = random.nextInt(KINDS);
      FieldEncoding<Row> encoding = first(kind);
      Comparator<Row> intended = comparator(kind);
      for (int more = random.nextInt(6); more > 0; more--) {
        kind = random.nextInt(KINDS + 4);
        encoding = kind >= KINDS ? encoding.reversed() : then(encoding, kind);
        intended = kind >= KINDS ? intended.reversed() : intended.thenComparing(comparator(kind));
      }
      List<Row> rows = rows(random, 400);
      encoding.checkOrder(rows, intended);
      assertAgrees(new ConcurrentSkipTreeSet<>(encoding), intended, rows);
      assertAgrees(new ConcurrentBurstTrieSet<>(encoding), intended, rows);
      Comparator<Row> ties = comparator(random.nextInt(5));
      Comparator<Row> rest = comparator(random.nextInt(5));
      assertAgrees(
          new ConcurrentSkipTreeSet<>(encoding.thenComparing(ties).thenComparing(rest).reversed()),
          intended.thenComparing(ties).thenComparing(rest).reversed(),
          rows);
    }
  }

  @Test
  void trieRefusesAKeyWithAFieldThatItCouldNotReadLater() {
    NavigableSet<String[]> set =
        new ConcurrentBurstTrieSet<>(
            KeyEncoding.comparingString((String[] pair) -> pair[0])
                .thenComparingString(pair -> pair[1]));
    set.add(new String[] {"a", "x"});
    set.add(new String[] {"z", "x"});
    assertThrows(NullPointerException.class, () -> set.add(new String[] {"m", null}));
    assertEquals(2, set.size());
  }

  @Test
  void anotherOrderIsAskedOnlyAboutTies() {
    int[] asked = {0};
    Comparator<Long> ties = (left, right) -> asked[0]++ * 0 + left.compareTo(right);
    int[] reads = {0};
    KeyEncoding<Long> tens = KeyEncoding.comparingLong(key -> reads[0]++ * 0 + key / 10);
    NavigableSet<Long> set = new ConcurrentSkipTreeSet<>(tens.thenComparing(ties));
    for (long key = 0; key < 50_000; key += 10) {
      set.add(key);
    }
    asked[0] = 0;
    reads[0] = 0;
    assertTrue(set.contains(12_340L));
    assertEquals(1, asked[0]);
    assertTrue(reads[0] <= 6, reads[0] + " reads of a field");
  }

  @Test
  void serializesWhereItsFunctionsDo() throws Exception {
    assertSameAsSample(Streams.copy(sample()));
    try (InputStream in = getClass().getResourceAsStream("/serial/FieldEncoding-1.ser")) {
      assertSameAsSample(Streams.read(in.readAllBytes()));
    }
    assertThrows(
        NotSerializableException.class,
        () -> Streams.copy(KeyEncoding.comparingInt(String::length)));
  }

  @Test
  void nullsAreRefusedByName() {
    assertEquals(
        "function is null",
        assertThrows(NullPointerException.class, () -> KeyEncoding.comparingInt(null))
            .getMessage());
    assertThrows(NullPointerException.class, () -> first(0).thenComparingBytes(null));
    assertThrows(NullPointerException.class, () -> first(0).thenComparing((Comparator<Row>) null));
    NavigableSet<String> set =
        new ConcurrentSkipTreeSet<>(KeyEncoding.comparingString(key -> null));
    assertThrows(NullPointerException.class, () -> set.add(""));
    assertTrue(set.isEmpty());
  }

  @Test
  void encodingThatOverridesComparatorsMethodsStillCompiles() {
    Comparator<String> own = Comparator.reverseOrder();
    KeyEncoding<String> older =
        new KeyEncoding<>() {
          @Override
          public int length(String key) {
            return 0;
          }

          @Override
          public int byteAt(String key, int index) {
            return 0;
          }

          @Override
          public Comparator<String> reversed() {
            return own;
          }

          @Override
          public Comparator<String> thenComparingLong(ToLongFunction<? super String> field) {
            return own;
          }
        };
    assertEquals(
        List.of(own, own), List.of(older.reversed(), older.thenComparingLong(String::length)));
  }

  static NavigableSet<String> sample() {
    NavigableSet<String> set =
        new ConcurrentSkipTreeSet<>(
            KeyEncoding.comparingInt(Length.INSTANCE)
                .thenComparingLong(Length.INSTANCE)
                .thenComparingDouble(Length.INSTANCE)
                .reversed()
                .thenComparingString(Initial.INSTANCE)
                .thenComparingBytes(NoBytes.INSTANCE)
                .thenComparing(Comparator.reverseOrder()));
    set.addAll(List.of("ax", "ay", "bx", "ccc"));
    return set;
  }

  private static void assertSameAsSample(NavigableSet<String> copy) {
    copy.add("az");
    assertEquals(List.of("ccc", "az", "ay", "ax", "bx"), List.copyOf(copy));
  }

  private static void assertAgrees(
      NavigableSet<Row> ours, Comparator<Row> intended, List<Row> rows) {
    NavigableSet<Row> model = new TreeSet<>(intended);
    for (Row row : rows.subList(0, rows.size() / 2)) {
      assertEquals(model.add(row), ours.add(row));
    }
    assertEquals(new ArrayList<>(model), new ArrayList<>(ours));
    for (Row row : rows) {
      assertEquals(model.floor(row), ours.floor(row));
      assertEquals(model.remove(row), ours.remove(row));
    }
  }

  private static FieldEncoding<Row> first(int kind) {
    return List.<FieldEncoding<Row>>of(
            KeyEncoding.comparingInt(row -> row.small),
            KeyEncoding.comparingLong(row -> row.large),
            KeyEncoding.comparingDouble(row -> row.real),
            KeyEncoding.comparingString(row -> row.text),
            KeyEncoding.comparingBytes(row -> row.bytes),
            KeyEncoding.comparingBytes(row -> row.bytes, Row::offset, Row::length),
            KeyEncoding.comparingEncoded(Row::time, KeyEncoding.forInstants()),
            KeyEncoding.comparingEncoded(Row::day, KeyEncoding.<DayOfWeek>forEnums()),
            KeyEncoding.comparingEncoded(Row::buffer, KeyEncoding.forByteBuffers()),
            KeyEncoding.comparingEncoded(row -> row.large, KeyEncoding.forLongs().descending()),
            KeyEncoding.comparingEncoded(row -> row.text, KeyEncoding.forStrings().descending()),
            KeyEncoding.comparingEncoded(row -> row.bytes, KeyEncoding.forBytes()),
            KeyEncoding.comparingEncoded(
                Row::buffer,
                KeyEncoding.comparingEncoded(ByteBuffer::remaining, KeyEncoding.forIntegers())
                    .descending()
                    .thenComparingEncoded(
                        buffer -> buffer, KeyEncoding.forByteBuffers().descending())))
        .get(kind);
  }

  private static FieldEncoding<Row> then(FieldEncoding<Row> start, int kind) {
    if (kind > 5) {
      return start.thenComparingEncoded(row -> row, first(kind));
    }
    return List.of(
            start.thenComparingInt(row -> row.small),
            start.thenComparingLong(row -> row.large),
            start.thenComparingDouble(row -> row.real),
            start.thenComparingString(row -> row.text),
            start.thenComparingBytes(row -> row.bytes),
            start.thenComparingBytes(row -> row.bytes, Row::offset, Row::length))
        .get(kind);
  }

  private static Comparator<Row> comparator(int kind) {
    return List.<Comparator<Row>>of(
            Comparator.comparingInt(row -> row.small),
            Comparator.comparingLong(row -> row.large),
            Comparator.comparingDouble(row -> row.real),
            Comparator.comparing(row -> row.text),
            Comparator.comparing(row -> row.bytes, Arrays::compareUnsigned),
            Comparator.comparing(Row::slice, Arrays::compareUnsigned),
            Comparator.comparing(Row::time),
            Comparator.comparing(Row::day),
            Comparator.comparing(Row::buffer),
            Comparator.comparing(row -> row.large, Comparator.reverseOrder()),
            Comparator.comparing(row -> row.text, Comparator.reverseOrder()),
            Comparator.comparing(row -> row.bytes, Arrays::compareUnsigned),
            Comparator.comparingInt(Row::length).thenComparing(Row::buffer).reversed())
        .get(kind);
  }

  private static List<Row> rows(SplittableRandom random, int count) {
    return Stream.generate(() -> new Row(random)).limit(count).collect(Collectors.toList());
  }

  private static final class Row {
    final int small;
    final long large;
    final double real;
    final String text;
    final byte[] bytes;

    Row(SplittableRandom random) {
      small = (int) LONGS[random.nextInt(LONGS.length)];
      large =
          random.nextBoolean()
              ? LONGS[random.nextInt(LONGS.length)]
              : random.nextLong() >> random.nextInt(64);
      real = DOUBLES[random.nextInt(DOUBLES.length)];
      text = TEXTS[random.nextInt(TEXTS.length)];
      bytes = new byte[random.nextInt(19)];
      if (bytes.length > 0) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(-1, 2);
      }
    }

    int offset() {
      return Math.min(bytes.length, text.length() % 3);
    }

    int length() {
      return Math.max(0, bytes.length - offset() - 1);
    }

    byte[] slice() {
      return Arrays.copyOfRange(bytes, offset(), offset() + length());
    }

    ByteBuffer buffer() {
      return ByteBuffer.wrap(bytes, offset(), length());
    }

    Instant time() {
      return Instant.ofEpochSecond(large >> 9, Math.floorMod(small, 1_000_000_000));
    }

    DayOfWeek day() {
      return DayOfWeek.of(1 + text.length() % 7);
    }
  }

  // The names of these three are in the stored sample.

  private enum Length
      implements ToIntFunction<String>, ToLongFunction<String>, ToDoubleFunction<String> {
    INSTANCE;

    @Override
    public int applyAsInt(String key) {
      return key.length();
    }

    @Override
    public long applyAsLong(String key) {
      return key.length();
    }

    @Override
    public double applyAsDouble(String key) {
      return key.length();
    }
  }

  private enum Initial implements Function<String, String> {
    INSTANCE;

    @Override
    public String apply(String key) {
      return key.substring(0, 1);
    }
  }

  private enum NoBytes implements Function<String, byte[]> {
    INSTANCE;

    @Override
    public byte[] apply(String key) {
      return new byte[0];
    }
  }
}

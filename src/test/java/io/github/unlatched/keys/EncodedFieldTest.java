package io.github.unlatched.keys;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.bursttrie.ConcurrentBurstTrieMap;
import io.github.unlatched.bursttrie.ConcurrentBurstTrieSet;
import io.github.unlatched.skiptree.ConcurrentSkipTreeSet;
import io.github.unlatched.testing.Streams;
import java.io.InvalidObjectException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.Month;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Encodings as fields of others, reversed ones, and what a search by prefix makes of them. */
class EncodedFieldTest {
  @Test
  void instantsBuffersAndConstantsSortNaturallyEitherWay() {
    List<Instant> instants = new ArrayList<>(List.of(Instant.MIN, Instant.MAX));
    List<ByteBuffer> buffers = new ArrayList<>(List.of(ByteBuffer.allocateDirect(0)));
    for (int number = -300; number < 300; number++) {
      instants.add(Instant.ofEpochSecond(number / 7, number * 1_234_567L));
      buffers.add(ByteBuffer.allocate(5).put((byte) -number).putInt(number).position(1));
    }
    assertNatural(KeyEncoding.forInstants(), instants);
    assertNatural(KeyEncoding.forByteBuffers(), buffers);
    assertNatural(
        KeyEncoding.<Character.UnicodeScript>forEnums(), List.of(Character.UnicodeScript.values()));
    assertEquals(1, buffers.get(1).position());
  }

  @Test
  void prefixOfAComputedStringIsFound() {
    ConcurrentBurstTrieMap<String, Integer> words =
        new ConcurrentBurstTrieMap<>(
            KeyEncoding.comparingString(word -> word.toLowerCase(Locale.ROOT)));
    List.of("ap", "Apple", "apply", "aqua").forEach(word -> words.put(word, 0));
    assertEquals(List.of("Apple", "apply"), List.copyOf(words.prefixMap("app").keySet()));
    assertEquals("Apple", words.longestPrefixEntry("APPLES").getKey());
    assertNull(words.longestPrefixEntry("A"));
  }

  @Test
  void prefixMatchesTheStartOfTheLastFieldAndTheWholeOfTheOthers() {
    FieldEncoding<String> byInitial = KeyEncoding.comparingInt(word -> word.charAt(0));
    List<KeyEncoding<String>> orders =
        List.of(
            KeyEncoding.comparingBytes(Reader.INSTANCE),
            KeyEncoding.comparingBytes(Reader.INSTANCE, word -> 0, String::length),
            KeyEncoding.comparingEncoded(word -> word, KeyEncoding.forStrings()),
            KeyEncoding.forStrings().descending().descending(),
            byInitial.descending().thenComparingString(word -> word.substring(1)),
            byInitial.thenComparingEncoded(
                word -> ByteBuffer.wrap(Reader.INSTANCE.apply(word)),
                KeyEncoding.forByteBuffers()));
    List<String> words =
        IntStream.range(0, 3_000)
            .mapToObj(number -> Integer.toString(number, 3).replace('0', '\0'))
            .collect(Collectors.toList());
    for (KeyEncoding<String> order : orders) {
      ConcurrentBurstTrieSet<String> trie = new ConcurrentBurstTrieSet<>(order, words);
      for (String prefix : words.subList(0, 100)) {
        Set<String> expected =
            words.stream().filter(word -> word.startsWith(prefix)).collect(Collectors.toSet());
        assertEquals(expected, Set.copyOf(trie.prefixSet(prefix)));
        assertEquals(prefix, trie.longestPrefix(prefix + "x"));
      }
      assertTrue(new ConcurrentSkipTreeSet<>(trie).containsAll(words));
    }
  }

  @Test
  void prefixOfAFallingFieldFindsOnlyAnEqualKey() {
    ConcurrentBurstTrieSet<String> trie =
        new ConcurrentBurstTrieSet<>(KeyEncoding.forStrings().descending(), List.of("a", "ab"));
    assertEquals(List.of("ab", "a"), List.copyOf(trie));
    assertEquals(Set.of("a"), trie.prefixSet("a"));
  }

  @Test
  void badFieldsAreRefusedByName() {
    KeyEncoding<String> signed =
        new KeyEncoding<>() {
          @Override
          public int length(String key) {
            return key.length();
          }

          @Override
          public int byteAt(String key, int index) {
            return (byte) key.charAt(index);
          }
        };
    assertRefuses(
        IllegalArgumentException.class, "outside 0 to 255", signed.descending(), "\u00e9");
    assertRefuses(
        IndexOutOfBoundsException.class,
        "out of bounds",
        KeyEncoding.comparingBytes(Reader.INSTANCE, word -> 1, word -> 2),
        "ab");
    assertRefuses(
        NullPointerException.class,
        "a field of the key is null",
        KeyEncoding.comparingEncoded(word -> null, KeyEncoding.forLongs()),
        "");
    assertThrows(NullPointerException.class, () -> signed.thenComparingEncoded(null, signed));
    assertThrows(NullPointerException.class, () -> signed.thenComparingEncoded(word -> word, null));
    assertThrows(
        NullPointerException.class, () -> KeyEncoding.comparingBytes(Reader.INSTANCE, null, null));
  }

  @Test
  void probeOfAnotherClassRemovesNothing() {
    assertRefusesProbe(KeyEncoding.forLongs(), 5L, 5.7);
    assertRefusesProbe(KeyEncoding.forIntegers(), 5, 5L);
    assertRefusesProbe(KeyEncoding.forEnums(), DayOfWeek.MONDAY, Month.JANUARY);
  }

  @Test
  void everyKindSerializes() throws Exception {
    for (List<?> read :
        List.<List<?>>of(Streams.copy(sample()), Streams.sample("EncodedFields-1"))) {
      assertSameOrder(Comparator.<Instant>reverseOrder(), read.get(0), Instant.EPOCH, Instant.MAX);
      assertSameOrder(
          Comparator.<DayOfWeek>reverseOrder(), read.get(1), DayOfWeek.MONDAY, DayOfWeek.FRIDAY);
      assertSameOrder(Comparator.<Long>reverseOrder(), read.get(2), 1L, 2L);
      assertSameOrder(
          Comparator.<ByteBuffer>reverseOrder(),
          read.get(3),
          ByteBuffer.allocate(1),
          ByteBuffer.allocate(2));
      assertSameOrder(Comparator.<String>reverseOrder(), read.get(4), "az", "ba");
      assertSameOrder(Comparator.<String>naturalOrder(), read.get(4), "aab", "bab");
      assertEquals(sample().subList(5, 7), read.subList(5, 7));
    }
    for (Object order :
        List.of(
            KeyEncoding.comparingEncoded(Reader.INSTANCE, KeyEncoding.forBytes()),
            sample().get(4))) {
      byte[] damaged = Streams.write(order, part -> part == Reader.INSTANCE ? null : part);
      assertThrows(InvalidObjectException.class, () -> Streams.read(damaged));
    }
  }

  static List<Object> sample() {
    return List.of(
        KeyEncoding.forInstants().descending(),
        KeyEncoding.<DayOfWeek>forEnums().descending(),
        KeyEncoding.forLongs().descending(),
        KeyEncoding.forByteBuffers().descending(),
        KeyEncoding.comparingBytes(Reader.INSTANCE, Reader.INSTANCE, Reader.INSTANCE)
            .thenComparingEncoded(Reader.INSTANCE, KeyEncoding.forBytes()),
        KeyEncoding.forInstants(),
        KeyEncoding.<DayOfWeek>forEnums());
  }

  @SuppressWarnings("unchecked")
  private static <K> void assertSameOrder(Comparator<K> expected, Object read, K left, K right) {
    assertEquals(
        Integer.signum(expected.compare(left, right)),
        Integer.signum(((KeyEncoding<K>) read).compare(left, right)));
  }

  private static <K> void assertRefusesProbe(KeyEncoding<K> encoding, K key, Object probe) {
    KeyEncoding<K> order = encoding.descending();
    for (Set<K> set :
        List.<Set<K>>of(new ConcurrentSkipTreeSet<>(order), new ConcurrentBurstTrieSet<>(order))) {
      set.add(key);
      assertThrows(ClassCastException.class, () -> set.remove(probe));
      assertEquals(List.of(key), List.copyOf(set));
    }
  }

  private static void assertRefuses(
      Class<? extends RuntimeException> type, String cause, KeyEncoding<String> order, String key) {
    Set<String> set = new ConcurrentBurstTrieSet<>(order);
    String message = assertThrows(type, () -> set.add(key)).getMessage();
    assertTrue(message.contains(cause), message);
    assertTrue(set.isEmpty());
  }

  private static <K extends Comparable<K>> void assertNatural(
      KeyEncoding<K> encoding, List<K> keys) {
    assertSorts(encoding, Comparator.naturalOrder(), keys);
    assertSorts(encoding.descending(), Comparator.reverseOrder(), keys);
  }

  private static <K> void assertSorts(
      KeyEncoding<K> encoding, Comparator<K> intended, List<K> keys) {
    encoding.checkOrder(keys, intended);
    List<K> shuffled = new ArrayList<>(keys);
    Collections.shuffle(shuffled, new Random(1));
    NavigableSet<K> model = new TreeSet<>(intended);
    model.addAll(keys);
    for (NavigableSet<K> set :
        List.<NavigableSet<K>>of(
            new ConcurrentSkipTreeSet<>(encoding), new ConcurrentBurstTrieSet<>(encoding))) {
      set.addAll(shuffled);
      assertEquals(List.copyOf(model), List.copyOf(set));
      keys.forEach(key -> assertEquals(model.higher(key), set.higher(key)));
    }
  }

  /** Gives a string's bytes, or 1. Its name is in the stored sample. */
  private enum Reader implements Function<String, byte[]>, ToIntFunction<String> {
    INSTANCE;

    @Override
    public byte[] apply(String key) {
      return key.getBytes(StandardCharsets.ISO_8859_1);
    }

    @Override
    public int applyAsInt(String key) {
      return 1;
    }
  }
}

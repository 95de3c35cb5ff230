package io.github.unlatched.internal.prefixes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.runs.RunBuilder;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.CharsAsBytes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Prefixes tell everyday keys apart, and never contradict the order of odd ones. */
class PrefixOrderTest {
  private static final Comparator<String> CASELESS = String.CASE_INSENSITIVE_ORDER;

  private static final KeyEncoding<String> CHARS = new CharsAsBytes();

  @Test
  void timesAndNumbersRiseInEachUnit() {
    LocalDateTime midnight = LocalDateTime.of(2026, 1, 1, 0, 0);
    assertPrefixesRise(scale(midnight::plusSeconds), null);
    assertPrefixesRise(scale(Duration::ofSeconds), null);
    assertPrefixesRise(scale(BigInteger::valueOf), null);
    assertPrefixesRise(scale(cents -> BigDecimal.valueOf(cents, 2)), null);
  }

  @Test
  void shortAndLongStringsRiseWhateverTheirCase() {
    assertPrefixesRise(List.of("a", "Aardvarks", "abacuses", "B", "BADMINTON", "c"), CASELESS);
  }

  @Test
  void nothingAfterASurrogateCountsWithoutCase() {
    List<String> keys = List.of("\ud800z", "\ud801b", "\uff21a");
    assertSearchable(run(keys, CASELESS), keys, CASELESS);
  }

  @Test
  void unitTooLargeForAByteSortsAfterAllBytes() {
    List<String> keys = List.of("a", "az", "a\u0100z", "a\u0101a", "b", "\u00ffz", "\u0100");
    assertSearchable(run(keys, CHARS), keys, CHARS);
  }

  @Test
  void fieldsRiseAfterALongStem() {
    KeyEncoding<String> order = KeyEncoding.comparingString(key -> key);
    String stem = "https://example.org/";
    assertPrefixesRise(List.of(stem + "a", stem + "b", stem + "c"), order);
  }

  /** The leaves of a trie skip the digits on the way to them, which a merged leaf cannot. */
  @Test
  @SuppressWarnings("unchecked") // It is given only strings.
  void mergedRunReadsTheUnitsThatItsPartsSkipped() {
    Prefixes skipping = Prefixes.ofBytes((KeyEncoding<Object>) (Object) CHARS).startingAt(1);
    Run left = new RunBuilder(CHARS, true, 1).add("az", "").build(skipping);
    Run right = new RunBuilder(CHARS, true, 1).add("ba", "").build(skipping);
    Run merged = new RunBuilder(CHARS, true, 2).add(left, 0, 1).add(right, 0, 1).build();
    assertSearchable(merged, List.of("az", "ba"), CHARS);
  }

  private static <K> List<K> scale(LongFunction<K> key) {
    return LongStream.of(-1, 0, 1, 59, 60, 61, 3_599, 3_600, 3_601, 86_399, 86_400)
        .mapToObj(key)
        .collect(Collectors.toList());
  }

  private static <K> void assertPrefixesRise(List<K> sorted, Comparator<K> order) {
    Run run = run(sorted, order);
    assertSearchable(run, sorted, order);
    for (int slot = 1; slot < run.size(); slot++) {
      assertTrue(run.prefixes[slot - 1] < run.prefixes[slot], "before " + sorted.get(slot));
    }
  }

  private static <K> void assertSearchable(Run run, List<K> sorted, Comparator<K> order) {
    assertNotNull(run.prefixes);
    for (K key : sorted) {
      assertEquals(Collections.binarySearch(sorted, key, order), run.search(key, order));
    }
  }

  private static <K> Run run(List<K> sorted, Comparator<K> order) {
    RunBuilder builder = new RunBuilder(order, true, sorted.size());
    sorted.forEach(key -> builder.add(key, ""));
    return builder.build();
  }
}

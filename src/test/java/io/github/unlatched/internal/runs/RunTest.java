package io.github.unlatched.internal.runs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.KeyType;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class RunTest {
  static Stream<List<?>> extremes() {
    double infinity = Double.POSITIVE_INFINITY;
    String stem = "x".repeat(300);
    return Stream.of(
        List.of(Long.MIN_VALUE, -1L, 0L, 1L, Long.MAX_VALUE),
        List.of(Integer.MIN_VALUE, -1, 0, Integer.MAX_VALUE),
        List.of(-infinity, -2.0, -Double.MIN_VALUE, -0.0, 0.0, 1.5, infinity, Double.NaN),
        List.of(Float.NEGATIVE_INFINITY, -1f, -0f, 0f, Float.MIN_VALUE, Float.NaN),
        List.of(Short.MIN_VALUE, (short) 0, Short.MAX_VALUE),
        List.of(Byte.MIN_VALUE, (byte) 0, Byte.MAX_VALUE),
        List.of('\0', 'a', '\uffff'),
        List.of(LocalDate.MIN, LocalDate.of(-1, 12, 31), LocalDate.of(0, 1, 1), LocalDate.MAX),
        List.of(
            Instant.MIN,
            Instant.MIN.plusNanos(1),
            Instant.EPOCH.minusNanos(1),
            Instant.EPOCH,
            Instant.ofEpochSecond((1L << 33) - 1, 999_999_999),
            Instant.ofEpochSecond(1L << 33),
            Instant.MAX),
        List.of(stem, stem + "\0", stem + "a", stem + "b"));
  }

  @ParameterizedTest
  @MethodSource("extremes")
  void prefixesOfTheJdksTypesKeepTheirOrder(List<Object> sorted) {
    assertEveryRunIsSearchable(sorted, null);
  }

  @ParameterizedTest
  @EnumSource(KeyType.class)
  void prefixesOfEncodedKeysKeepTheirOrder(KeyType keys) {
    assertEveryRunIsSearchable(
        IntStream.range(0, 70)
            .mapToObj(keys::key)
            .sorted(keys.encoding())
            .collect(Collectors.toList()),
        keys.encoding());
  }

  static Stream<List<?>> neighbours() {
    return Stream.of(
        List.of("a", "aa", "aaaaaaaa", "aaaaaaab", "b", "\200", "\200a", "\201"),
        List.of(new UUID(-1, 0), new UUID(0, 0), new UUID(1, 0)),
        List.of(Instant.EPOCH.minusNanos(1), Instant.EPOCH, Instant.EPOCH.plusNanos(1)),
        LocalDate.of(2023, 12, 1)
            .datesUntil(LocalDate.of(2025, 2, 1))
            .collect(Collectors.toList()));
  }

  @ParameterizedTest
  @MethodSource("neighbours")
  void prefixesTellNeighboursApart(List<Object> sorted) {
    assertPrefixesRise(run(sorted, null));
  }

  @Test
  void prefixesStartAfterWhatTheKeysShare() {
    String stem = "https://example.org/";
    assertPrefixesRise(run(List.of(stem + "a", stem + "b", stem + "c"), null));
    assertPrefixesRise(run(List.of(new Key(1), new Key(2)), KeyType.OPAQUE.encoding()));
    assertFalse(run(List.of(stem + "a", stem + "b"), null).fits("https://"));
    assertTrue(run(List.of(stem), null).fits("a"), "one key has no stem");
  }

  @Test
  void firstCharBeyondAsciiSortsInLongKeysToo() {
    String zeros = "\0".repeat(7);
    assertEveryRunIsSearchable(List.of("", "\200", "\200" + zeros, "\200\1", "\201"), null);
  }

  @Test
  void builtInEncodingsGiveThePrefixesOfTheNaturalOrder() {
    Map.of(
            "",
            KeyEncoding.forStrings(),
            1L,
            KeyEncoding.forLongs(),
            1,
            KeyEncoding.forIntegers(),
            new UUID(1, 1),
            KeyEncoding.forUuids())
        .forEach((key, encoding) -> assertSame(Prefixes.of(null, key), Prefixes.of(encoding, key)));
  }

  @Test
  void copyKeepsThePrefixesAndNoSpareSlot() {
    KeyEncoding<Object> order = KeyType.OPAQUE.encoding();
    Run whole = run(IntStream.range(0, 64).mapToObj(Key::new).collect(Collectors.toList()), order);
    RunBuilder builder = new RunBuilder(order, true, 100);
    int uses = Key.uses(() -> builder.add(whole, 0, 30).add(whole, 34, 64).build());
    assertTrue(uses < 60, uses + " looks at a key");
    for (Run copy : List.of(builder.build(), whole.without(30, 34))) {
      assertEquals(
          List.of(60, 60, 60), List.of(copy.keys.length, copy.values.length, copy.prefixes.length));
    }
  }

  private static void assertPrefixesRise(Run run) {
    for (int slot = 1; slot < run.size(); slot++) {
      assertTrue(run.prefixes[slot - 1] < run.prefixes[slot], "before " + run.steadyKey(slot));
    }
  }

  private static void assertEveryRunIsSearchable(List<Object> sorted, Comparator<Object> order) {
    for (int start = 0; start < sorted.size(); start++) {
      for (int end = start + 1; end <= sorted.size(); end++) {
        List<Object> keys = new ArrayList<>(sorted.subList(start, end));
        Run run = run(keys, order);
        assertNotNull(run.prefixes);
        for (Object probe : sorted) {
          assertEquals(Collections.binarySearch(keys, probe, order), run.search(probe, order));
        }
      }
    }
  }

  private static Run run(List<Object> sorted, Comparator<Object> order) {
    RunBuilder builder = new RunBuilder(order, true, sorted.size());
    sorted.forEach(key -> builder.add(key, ""));
    return builder.build();
  }
}

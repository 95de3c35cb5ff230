package io.github.unlatched.internal.runs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.prefixes.Prefixes;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.KeyType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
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
    BigInteger huge = BigInteger.TEN.pow(400);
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
        List.of(
            LocalDateTime.MIN,
            LocalDateTime.of(1969, 12, 31, 23, 59),
            LocalDateTime.of(2026, 1, 1, 0, 0),
            LocalDateTime.of(2026, 1, 1, 0, 0, 0, 1),
            LocalDateTime.MAX),
        List.of(
            Duration.ofSeconds(Long.MIN_VALUE),
            Duration.ofNanos(-1),
            Duration.ZERO,
            Duration.ofDays(1),
            Duration.ofSeconds(Long.MAX_VALUE)),
        List.of(
            huge.negate(),
            BigInteger.ZERO,
            BigInteger.TWO.pow(60),
            BigInteger.TWO.pow(60).add(BigInteger.ONE),
            huge,
            huge.add(huge)),
        Stream.of(
                "-1e999",
                "-1e255",
                "-10.5",
                "-1e-999",
                "0.00",
                "1e-999",
                "1e-256",
                "0.1",
                "0.99999999999999999999999",
                "1.0",
                "1.00000000000000001",
                "1.5",
                "10",
                "999999999999999999",
                "9.9e254",
                "1e255",
                "1e2147483647")
            .map(BigDecimal::new)
            .collect(Collectors.toList()),
        List.of(TimeUnit.values()),
        List.of(stem, stem + "\0", stem + "a", stem + "b"));
  }

  @ParameterizedTest
  @MethodSource("extremes")
  void prefixesOfTheJdksTypesKeepTheirOrder(List<Object> sorted) {
    assertEveryRunIsSearchable(sorted, null);
    List<Object> falling = new ArrayList<>(sorted);
    Collections.reverse(falling);
    assertEveryRunIsSearchable(falling, Collections.reverseOrder());
  }

  @Test
  void decimalIsFoundWhateverItsScale() {
    Run run = run(List.of(new BigDecimal("-2.5"), new BigDecimal("100")), null);
    assertEquals(0, run.search(new BigDecimal("-2.5000000000000000000000"), null));
    assertEquals(1, run.search(new BigDecimal("1e2"), null));
    assertEquals(1, run.search(new BigDecimal("100").setScale(200), null));
  }

  @Test
  void constantOfAnotherEnumIsRefused() {
    Run run = run(List.of(TimeUnit.DAYS), null);
    assertThrows(ClassCastException.class, () -> run.search(Thread.State.NEW, null));
  }

  @Test
  @SuppressWarnings("unchecked")
  void prefixesWithoutCaseKeepTheirOrderInEitherDirection() {
    Comparator<Object> order = (Comparator<Object>) (Comparator<?>) String.CASE_INSENSITIVE_ORDER;
    String[] units = {
      "@",
      "a",
      "Z",
      "z",
      "[",
      "`",
      "{",
      "\u00b5",
      "\u00ff",
      "\u0130",
      "\u017f",
      "\u212a",
      "\ud801\udc00",
      "\ud801\udc28",
      "\uff21",
      "\uffff",
      "abcdEFGH",
      "ABCDefgh"
    };
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      Comparator<Object> directed = trial % 2 == 0 ? order : order.reversed();
      TreeSet<Object> keys = new TreeSet<>(directed);
      while (keys.size() < 8) {
        keys.add(
            random
                .ints(random.nextInt(4), 0, units.length)
                .mapToObj(unit -> units[unit])
                .collect(Collectors.joining()));
      }
      assertEveryRunIsSearchable(List.copyOf(keys), directed);
    }
    Prefixes scheme = Prefixes.of(order, "");
    List<String> chars =
        IntStream.range(0, 1 << 16)
            .mapToObj(unit -> String.valueOf((char) unit))
            .sorted(order)
            .collect(Collectors.toList());
    for (int index = 1; index < chars.size(); index++) {
      int side = Long.compare(scheme.prefix(chars.get(index - 1)), scheme.prefix(chars.get(index)));
      assertTrue(
          side == 0
              || side == Integer.signum(order.compare(chars.get(index - 1), chars.get(index))));
    }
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
      assertEquals(List.of(120, 60), List.of(copy.cells.length, copy.prefixes.length));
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

package io.github.unlatched.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import io.github.unlatched.testing.KeyType;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

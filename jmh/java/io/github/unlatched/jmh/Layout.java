package io.github.unlatched.jmh;

import java.util.Comparator;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Where a sorted map's entries lie in memory, which decides the speed of a scan. In a program that
 * is luck: a young collection copies a whole skip list into key order, but only if all of it is
 * young. Full collections keep objects in the order in which they were made, so they can fix either
 * state in any heap.
 */
public enum Layout {
  /** In order of arrival, as in a map that has lived through many collections. */
  SCATTERED("scattered in memory"),

  /** Each entry and key just after the one before, as after a lucky collection or a sorted load. */
  IN_KEY_ORDER("in key order in memory");

  /** A young collection can reorder only the slice that it falls in. */
  private static final int SLICES = 16;

  public final String title;

  Layout(String title) {
    this.title = title;
  }

  /** Takes a function that makes the keys, in no order. They must be comparable. */
  void fill(Map<Object, Object> map, IntFunction<Object> keys, Supplier<Object> values, int size) {
    int[] numbers = this == SCATTERED ? IntStream.range(0, size).toArray() : byKey(keys, size);
    int slice = this == SCATTERED ? size / SLICES + 1 : size;
    for (int index = 0; index < size; index++) {
      if (index % slice == 0) {
        System.gc();
      }
      map.put(keys.apply(numbers[index]), values.get());
    }
    System.gc();
  }

  @SuppressWarnings("unchecked")
  private static int[] byKey(IntFunction<Object> keys, int size) {
    Object[] made = IntStream.range(0, size).mapToObj(keys).toArray();
    return IntStream.range(0, size)
        .boxed()
        .sorted(Comparator.comparing(number -> (Comparable<Object>) made[number]))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}

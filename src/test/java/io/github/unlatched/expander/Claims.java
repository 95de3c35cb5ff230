package io.github.unlatched.expander;

import java.util.stream.IntStream;

/** Looks into the side table of a {@link MultiWordCasArray}. */
final class Claims {
  private Claims() {}

  static boolean areGone(MultiWordCasArray array) {
    return IntStream.range(0, array.length()).allMatch(at -> array.table.bucketOf(at) == null);
  }
}

package io.github.unlatched.bursttrie;

import java.util.Arrays;

/**
 * Finds the first char at which strings differ. The JDK does that in bulk only for arrays, so long
 * ones are copied out a piece at a time, which is still several times faster than a loop.
 */
final class Texts {
  /** The fewest chars that repay the copy. */
  private static final int BULK = 32;

  private static final int PIECE = 256;

  private Texts() {}

  /** Returns the first index in a span at which two strings differ, or the span's end. */
  static int fork(String left, String right, int start, int end) {
    int index = start;
    for (int soon = Math.min(end, start + BULK); index < soon; index++) {
      if (left.charAt(index) != right.charAt(index)) {
        return index;
      }
    }
    char[] both = index < end ? new char[2 * Math.min(PIECE, end - index)] : null;
    while (both != null && index < end) {
      int count = Math.min(PIECE, end - index);
      left.getChars(index, index + count, both, 0);
      right.getChars(index, index + count, both, count);
      int fork = Arrays.mismatch(both, 0, count, both, count, 2 * count);
      if (fork >= 0) {
        return index + fork;
      }
      index += count;
    }
    return index;
  }

  /** The same for a string and a stretch that holds the span. */
  static int fork(String text, Stretch.OfText stretch, int start, int end) {
    int index = start;
    char[] chars = stretch.chars;
    int offset = stretch.start >> 1;
    if (end - start < BULK) {
      while (index < end && text.charAt(index) == chars[index - offset]) {
        index++;
      }
      return index;
    }
    char[] piece = new char[Math.min(PIECE, end - index)];
    while (index < end) {
      int count = Math.min(PIECE, end - index);
      int from = index - offset;
      text.getChars(index, index + count, piece, 0);
      int fork = Arrays.mismatch(piece, 0, count, chars, from, from + count);
      if (fork >= 0) {
        return index + fork;
      }
      index += count;
    }
    return index;
  }
}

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

  /** Returns the first depth in a span at which a string ends or leaves a stretch, or its end. */
  static int forkOfBytes(String text, Stretch.OfText stretch, int start, int end) {
    int first = start >> 1;
    int stop = Math.min((end + 1) >> 1, text.length());
    if (first >= stop) {
      return start;
    } else if ((start & 1) == 1
        && (byte) text.charAt(first) != (byte) stretch.chars[stretch.indexOf(start)]) {
      return start;
    }
    int index = fork(text, stretch, (start + 1) >> 1, stop);
    boolean sharesHighByte =
        index < stop
            && (text.charAt(index) ^ stretch.chars[stretch.indexOf(2 * index)]) >>> Byte.SIZE == 0;
    return Math.min(end, sharesHighByte ? 2 * index + 1 : 2 * index);
  }

  private static int fork(String text, Stretch.OfText stretch, int start, int end) {
    if (end - start >= BULK) {
      return forkInBulk(text, stretch, start, end);
    }
    int index = start;
    while (index < end && text.charAt(index) == stretch.chars[stretch.indexOf(2 * index)]) {
      index++;
    }
    return index;
  }

  private static int forkInBulk(String text, Stretch.OfText stretch, int start, int end) {
    int index = start;
    char[] piece = new char[Math.min(PIECE, end - index)];
    while (index < end) {
      int count = Math.min(PIECE, end - index);
      int from = stretch.indexOf(2 * index);
      text.getChars(index, index + count, piece, 0);
      int fork = Arrays.mismatch(piece, 0, count, stretch.chars, from, from + count);
      if (fork >= 0) {
        return index + fork;
      }
      index += count;
    }
    return index;
  }
}

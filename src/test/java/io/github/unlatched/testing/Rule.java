package io.github.unlatched.testing;

import io.github.unlatched.keys.KeyEncoding;

/** Ways that people compare priorities. The bytes are those of the sound order in every one. */
public enum Rule implements KeyEncoding<Task> {
  SOUND,
  /** Never 0: a task comes before its equal. */
  TIES_FIRST,
  /** Never 0: a task comes after its equal. */
  TIES_LAST,
  /** Overflows when priorities are far apart. */
  SUBTRACTION,
  /** Gives one pair in four an arbitrary answer, which its mirror image need not match. */
  CONTRADICTORY,
  /** An order, but the opposite of the bytes'. */
  REVERSED;

  /**
   * Whether {@link #compare} and the bytes can put two different priorities in different orders.
   */
  public boolean defiesItsBytes() {
    return this == SUBTRACTION || this == CONTRADICTORY || this == REVERSED;
  }

  @Override
  public int length(Task task) {
    return Integer.BYTES;
  }

  @Override
  public int byteAt(Task task, int index) {
    return ((task.read() ^ Integer.MIN_VALUE) >>> (24 - 8 * index)) & 0xFF;
  }

  @Override
  public int compare(Task leftTask, Task rightTask) {
    int left = leftTask.read();
    int right = rightTask.read();
    switch (this) {
      case TIES_FIRST:
        return left > right ? 1 : -1;
      case TIES_LAST:
        return left < right ? -1 : 1;
      case SUBTRACTION:
        return left - right;
      case CONTRADICTORY:
        int noise = ((left * 31 + right) * 0x9E3779B9) >>> 20;
        return noise % 4 == 0 ? noise % 3 - 1 : Integer.compare(left, right);
      case REVERSED:
        return Integer.compare(right, left);
      default:
        return Integer.compare(left, right);
    }
  }
}

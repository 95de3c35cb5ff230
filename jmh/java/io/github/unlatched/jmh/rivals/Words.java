package io.github.unlatched.jmh.rivals;

import io.github.unlatched.expander.MultiWordCasArray;

/** An array of longs whose words change together, as the benchmark sees each of them. */
public interface Words {
  long get(int index);

  /** Moves a unit to each word at an even place from the next. */
  void transfer(int[] indexes);

  /** One that tries a multi-word compare-and-set until it succeeds. */
  interface Optimistic extends Words {
    boolean compareAndSet(int[] indexes, long[] expected, long[] updated);

    @Override
    default void transfer(int[] indexes) {
      long[] expected = new long[indexes.length];
      long[] updated = new long[indexes.length];
      do {
        for (int place = 0; place < indexes.length; place++) {
          expected[place] = get(indexes[place]);
          updated[place] = expected[place] + (place % 2 == 0 ? 1 : -1);
        }
      } while (!compareAndSet(indexes, expected, updated));
    }
  }

  /** The library's. */
  final class Expanded implements Optimistic {
    private final MultiWordCasArray array;

    public Expanded(int length) {
      array = new MultiWordCasArray(length);
    }

    @Override
    public long get(int index) {
      return array.get(index);
    }

    @Override
    public boolean compareAndSet(int[] indexes, long[] expected, long[] updated) {
      return array.compareAndSet(indexes, expected, updated);
    }
  }

  /** A rival: a {@code long[]} under one lock. */
  final class Locked implements Words {
    private final long[] words;

    public Locked(int length) {
      words = new long[length];
    }

    @Override
    public synchronized long get(int index) {
      return words[index];
    }

    @Override
    public synchronized void transfer(int[] indexes) {
      for (int place = 0; place < indexes.length; place++) {
        words[indexes[place]] += place % 2 == 0 ? 1 : -1;
      }
    }
  }
}

package io.github.unlatched.expander;

import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * The example of {@code docs/expander.md}: a plain counter whose every increment is also logged, as
 * if in one step, with no lock.
 */
final class ClaimedCounter {
  final long[] count = new long[1];
  final AtomicReferenceArray<Entry> log;
  final Expander<Entry> expander = new Expander<>();

  ClaimedCounter(int capacity) {
    log = new AtomicReferenceArray<>(capacity);
  }

  /** Gives an entry the next number, and returns that. */
  long append(Entry entry) {
    Expander.Word<Long, Entry> word = expander.word(count, 0);
    for (; ; ) {
      Expander.Snapshot<Long, Entry> seen = word.get();
      long number = seen.value();
      if (seen.tag() != null) {
        finish(word, number, seen.tag()); // Help, never wait.
      } else if (word.compareAndSet(number, null, number, entry)) {
        finish(word, number, entry);
        return number;
      }
    }
  }

  private void finish(Expander.Word<Long, Entry> word, long number, Entry entry) {
    log.set((int) number, entry);
    word.compareAndSet(number, entry, number + 1, null);
    word.free();
  }

  static final class Entry {}
}

package io.github.unlatched.expander;

import static java.util.Objects.requireNonNull;

import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Walks a queue from wherever its head is at the first use. A list has no middle to split at, so
 * each split copies out a batch, one longer than the last: n elements make about sqrt(2n) parts.
 */
final class QueueSpliterator<E> implements Spliterator<E> {
  private static final int CHARACTERISTICS = CONCURRENT | ORDERED | NONNULL;

  private final HelpedQueue queue;

  /** The node that was passed last, or null before the first use. */
  private @Nullable QueueNode passed;

  private boolean hasEnded;
  private int batchLength;

  QueueSpliterator(HelpedQueue queue) {
    this.queue = queue;
  }

  @Override
  public boolean tryAdvance(Consumer<? super E> action) {
    requireNonNull(action, "action is null");
    E element = next();
    if (element != null) {
      action.accept(element);
    }
    return element != null;
  }

  @Override
  public @Nullable Spliterator<E> trySplit() {
    QueueNode first = upcoming();
    if (first == null || queue.after(first) == null) {
      return null;
    }
    Object[] batch = new Object[++batchLength];
    int count = 0;
    while (count < batch.length) {
      E element = next();
      if (element == null) {
        break;
      }
      batch[count++] = element;
    }
    return count == 0 ? null : Spliterators.spliterator(batch, 0, count, CHARACTERISTICS);
  }

  @Override
  public long estimateSize() {
    return Long.MAX_VALUE;
  }

  @Override
  public int characteristics() {
    return CHARACTERISTICS;
  }

  @SuppressWarnings("unchecked") // Nodes hold elements of E.
  private @Nullable E next() {
    for (QueueNode node = upcoming(); node != null; node = upcoming()) {
      Object element = queue.takings.elementOf(node);
      passed = node;
      if (element != null) {
        return (E) element;
      }
    }
    hasEnded = true;
    return null;
  }

  private @Nullable QueueNode upcoming() {
    return hasEnded ? null : queue.after(passed == null ? queue.head() : passed);
  }
}

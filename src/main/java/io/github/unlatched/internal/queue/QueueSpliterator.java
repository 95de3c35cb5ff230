package io.github.unlatched.internal.queue;

import io.github.unlatched.internal.tree.SkipTree;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Copies a queue at its first use, and then splits that copy in halves. */
public final class QueueSpliterator<E> implements Spliterator<E> {
  private final Supplier<Object[]> elements;
  private final int characteristics;
  private @Nullable Spliterator<E> copy;

  public QueueSpliterator(SkipTree<E, ?> ties, int characteristics) {
    this(() -> new QueueCopy(ties).toArray(), characteristics);
  }

  public QueueSpliterator(Supplier<Object[]> elements, int characteristics) {
    this.elements = elements;
    this.characteristics = characteristics;
  }

  @Override
  public boolean tryAdvance(Consumer<? super E> action) {
    return bound().tryAdvance(action);
  }

  @Override
  public void forEachRemaining(Consumer<? super E> action) {
    bound().forEachRemaining(action);
  }

  @Override
  public @Nullable Spliterator<E> trySplit() {
    Spliterator<E> half = bound().trySplit();
    if (half == null) {
      return null;
    }
    QueueSpliterator<E> part = new QueueSpliterator<>(elements, characteristics);
    part.copy = half;
    return part;
  }

  @Override
  public long estimateSize() {
    return bound().estimateSize();
  }

  /** A stream asks this as it is made, so it must not bind. */
  @Override
  public int characteristics() {
    return characteristics;
  }

  private Spliterator<E> bound() {
    if (copy == null) {
      copy = Spliterators.spliterator(elements.get(), characteristics);
    }
    return copy;
  }
}

package io.github.unlatched.internal.queue;

import io.github.unlatched.internal.tree.SkipTree;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Copies a queue at its first use, and then splits that copy in halves. */
public final class QueueSpliterator<E> implements Spliterator<E> {
  private final SkipTree<E, ?> tree;
  private @Nullable Spliterator<E> copy;

  public QueueSpliterator(SkipTree<E, ?> tree) {
    this(tree, null);
  }

  private QueueSpliterator(SkipTree<E, ?> tree, @Nullable Spliterator<E> copy) {
    this.tree = tree;
    this.copy = copy;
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
    return half == null ? null : new QueueSpliterator<>(tree, half);
  }

  @Override
  public long estimateSize() {
    return bound().estimateSize();
  }

  /** A stream asks this as it is made, so it must not bind. */
  @Override
  public int characteristics() {
    return ORDERED | NONNULL;
  }

  private Spliterator<E> bound() {
    if (copy == null) {
      copy = Spliterators.spliterator(new QueueCopy(tree).toArray(), characteristics());
    }
    return copy;
  }
}

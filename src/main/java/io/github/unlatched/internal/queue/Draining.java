package io.github.unlatched.internal.queue;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Queue;
import java.util.function.Consumer;

/** The {@code drainTo} of both blocking queues. */
public final class Draining {
  /** More than the size can lag, by offers that have yet to be counted. */
  private static final int SLACK = 1024;

  private Draining() {}

  /** It ends even beside offers that never do. It goes round a subclass's overrides. */
  public static <E> int drain(
      Queue<E> queue,
      WaitingTakers.Source<E> source,
      Consumer<E> putBack,
      Collection<? super E> target,
      int most) {
    if (requireNonNull(target, "collection is null") == queue) {
      throw new IllegalArgumentException("a queue cannot be drained into itself");
    }
    long limit = Math.min(most, (long) queue.size() + SLACK);
    int drained = 0;
    for (E element; drained < limit && (element = source.poll()) != null; drained++) {
      try {
        target.add(element);
      } catch (RuntimeException | Error refusal) {
        putBack.accept(element);
        throw refusal;
      }
    }
    return drained;
  }
}

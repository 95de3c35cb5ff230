package io.github.unlatched.expander;

import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A node of the queue. It has no room for who is adding or taking it: those are tags. */
@SuppressWarnings("NullAway") // It does not read the nullness of type arguments.
final class QueueNode {
  static final Expander.Field<QueueNode, @Nullable Object> ITEM =
      new Expander.Field<>() {
        @Override
        public @Nullable Object read(QueueNode node) {
          return node.item;
        }

        @Override
        public void write(QueueNode node, @Nullable Object value) {
          node.item = value;
        }
      };

  static final Expander.Field<QueueNode, @Nullable QueueNode> NEXT =
      new Expander.Field<>() {
        @Override
        public @Nullable QueueNode read(QueueNode node) {
          return node.next;
        }

        @Override
        public void write(QueueNode node, @Nullable QueueNode value) {
          node.next = value;
        }
      };

  /** Fits in the padding, and costs far less than a first identity hash code. */
  final int hash = ThreadLocalRandom.current().nextInt();

  /** Null once polled. */
  volatile @Nullable Object item;

  /** Set once. The head points it at the node itself on passing, so that garbage forms no chain. */
  volatile @Nullable QueueNode next;

  QueueNode(@Nullable Object item) {
    this.item = item;
  }
}

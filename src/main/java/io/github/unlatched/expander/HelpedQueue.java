package io.github.unlatched.expander;

import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The queue of Kogan and Petrank. Each call first finishes all that are announced, then announces
 * itself. Any thread may take any step.
 *
 * <pre>
 *   head -> [null] > [a, tag: Claim] > [b] > (tag: Offer) [c]
 *                                       ^ tail
 * </pre>
 *
 * <p>To offer: set the last node's link, tagged with the call, which is the linearization point;
 * mark the call done; move the tail; release the link. To poll: tag the first item with a claim;
 * make that the call's outcome, which is the linearization point; move the head; release the item
 * as null. A claim that comes too late to be the outcome is released with the item still there.
 *
 * <p>{@code docs/wait-freedom.md} derives the bound.
 */
final class HelpedQueue {
  private static final VarHandle HEAD =
      Handles.field(MethodHandles.lookup(), "head", QueueNode.class);
  private static final VarHandle TAIL =
      Handles.field(MethodHandles.lookup(), "tail", QueueNode.class);

  static {
    // The first decision takes memory to link, and a poll that has none must still withdraw.
    new Poll(new HelpedQueue(new Announcements())).decide(Poll.EMPTY);
  }

  /** Only the words at the two ends are ever in use. */
  final CellTable table = new CellTable(8);

  private final Announcements announcements;
  private volatile QueueNode head = new QueueNode(null);
  private volatile QueueNode tail = head;

  HelpedQueue(Announcements announcements) {
    this.announcements = announcements;
  }

  void offer(Object item) {
    announcements.helpAll();
    Offer offer = new Offer(this, new QueueNode(item));
    try {
      announcements.perform(offer);
    } catch (Error failure) {
      if (!offer.isDone) { // Otherwise only the tidying failed.
        throw failure;
      }
    }
  }

  @Nullable Object poll() {
    announcements.helpAll();
    Poll poll = new Poll(this);
    try {
      announcements.perform(poll);
    } catch (Error failure) {
      // Withdraw the call, or a helper could take an item that nobody would receive.
      if (poll.decide(Poll.EMPTY)) {
        throw failure;
      }
    }
    return poll.outcome instanceof Claim ? ((Claim) poll.outcome).item : null;
  }

  /** Returns the node before the first. */
  QueueNode head() {
    return head;
  }

  /** Returns the node after another, or the head if that has left the queue; null at the end. */
  @Nullable QueueNode after(QueueNode node) {
    QueueNode next = successor(node);
    return next == node ? head : next;
  }

  /** Returns a node's item, or null if it has been polled. */
  @Nullable Object itemOf(QueueNode node) {
    CellState<@Nullable Object, Claim> seen = item(node).get();
    Claim claim = seen.tag();
    return claim != null && claim.poll.outcome == claim ? null : seen.value();
  }

  private @Nullable QueueNode successor(QueueNode node) {
    QueueNode next = node.next; // Only a null can be out of date.
    return next != null ? next : link(node).get().value();
  }

  private void tryOffer(Offer offer) {
    QueueNode last = tail;
    Cell<@Nullable QueueNode, Offer> cell = link(last).tryExpand();
    if (cell == null) {
      return;
    }
    CellState<@Nullable QueueNode, Offer> seen = cell.read();
    Offer linked = seen.tag();
    if (linked != null) {
      completeOffer(last, cell, linked);
    } else if (seen.value() != null || offer.isDone) {
      cell.free();
    } else if (cell.replace(seen, offer.node, offer)) {
      completeOffer(last, cell, offer);
    }
  }

  /** The call is done before the tail moves, so no helper can link its node a second time. */
  private void completeOffer(QueueNode last, Cell<@Nullable QueueNode, Offer> cell, Offer offer) {
    offer.isDone = true;
    TAIL.compareAndSet(this, last, offer.node);
    cell.release(offer, offer.node);
  }

  private void tryPoll(Poll poll) {
    QueueNode first = head;
    QueueNode next = successor(first);
    if (next == null) {
      poll.decide(Poll.EMPTY); // The read of the link was the linearization point.
    } else if (first == tail) {
      Cell<@Nullable QueueNode, Offer> cell = table.find(link(first));
      Offer linked = cell == null ? null : cell.read().tag();
      if (cell != null && linked != null) {
        completeOffer(first, cell, linked);
      }
    } else if (next != first) {
      tryClaim(poll, first, next);
    }
  }

  @SuppressWarnings("NullAway") // It does not read the nullness of type arguments.
  private void tryClaim(Poll poll, QueueNode first, QueueNode next) {
    Cell<@Nullable Object, Claim> cell = item(next).tryExpand();
    if (cell == null) {
      return;
    }
    CellState<@Nullable Object, Claim> seen = cell.read();
    Claim claim = seen.tag();
    Object item = seen.value();
    if (claim == null) {
      if (item == null || poll.outcome != null) {
        cell.free(); // An item is released as null only after the head has moved.
        return;
      }
      claim = new Claim(poll, item);
      if (!cell.replace(seen, item, claim)) {
        return;
      }
    }
    boolean won = claim.poll.decide(claim);
    if (won && HEAD.compareAndSet(this, first, next)) {
      first.next = first;
    }
    cell.release(claim, won ? null : claim.item);
  }

  private Location<@Nullable QueueNode, Offer> link(QueueNode node) {
    return new Location<>(table, node, QueueNode.NEXT, 0, node.hash);
  }

  private Location<@Nullable Object, Claim> item(QueueNode node) {
    return new Location<>(table, node, QueueNode.ITEM, 0, ~node.hash);
  }

  /** A call of {@code offer}, and the tag that stands for the paper's {@code enqTid}. */
  private static final class Offer implements Announcements.Task {
    final HelpedQueue queue;
    final QueueNode node;
    volatile boolean isDone;

    Offer(HelpedQueue queue, QueueNode node) {
      this.queue = queue;
      this.node = node;
    }

    @Override
    public void finish() {
      while (!isDone) {
        queue.tryOffer(this);
      }
    }
  }

  /** A call of {@code poll}. */
  private static final class Poll implements Announcements.Task {
    static final Object EMPTY = new Object();

    private static final VarHandle OUTCOME =
        Handles.field(MethodHandles.lookup(), "outcome", Object.class);

    final HelpedQueue queue;

    /** Null until decided; then a claim, or {@link #EMPTY}. */
    volatile @Nullable Object outcome;

    Poll(HelpedQueue queue) {
      this.queue = queue;
    }

    @Override
    public void finish() {
      while (outcome == null) {
        queue.tryPoll(this);
      }
    }

    /** Offers an outcome, and tells whether it is the one that stands. */
    boolean decide(Object offered) {
      return OUTCOME.compareAndSet(this, null, offered) || outcome == offered;
    }
  }

  /** The tag that stands for the paper's {@code deqTid}. */
  private static final class Claim {
    final Poll poll;
    final Object item;

    Claim(Poll poll, Object item) {
      this.poll = poll;
      this.item = item;
    }
  }
}

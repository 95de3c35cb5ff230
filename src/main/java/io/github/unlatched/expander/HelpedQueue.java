package io.github.unlatched.expander;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The queue of Kogan and Petrank, with their fast and slow path. A call finishes all that are
 * announced, tries a few times alone, and then announces itself.
 *
 * <pre>
 *   head -> [null] > [a] > [null] > [b] > [c]
 *                                    ^ tail, the last node or the one before
 * </pre>
 *
 * <p>An offer is linearized when its node is linked, and a poll or removal when it takes an element
 * from its node. The head only passes nodes whose elements have left.
 *
 * <p>{@code docs/design/wait-freedom.md} derives the bound.
 */
final class HelpedQueue {
  private static final VarHandle HEAD =
      Handles.field(MethodHandles.lookup(), "head", QueueNode.class);
  private static final VarHandle TAIL =
      Handles.field(MethodHandles.lookup(), "tail", QueueNode.class);

  static {
    // The first run of each step takes memory to link it, so that must not be after an update.
    HelpedQueue trial = new HelpedQueue(new Announcements(), 1);
    trial.offer("");
    trial.poll();
    Handles.initialize(QueueNode.Detour.class, OutOfMemoryError.class);
  }

  final Takings takings = new Takings();

  private final Announcements announcements;
  private final int patience;
  private volatile QueueNode head = new QueueNode(null);
  private volatile QueueNode tail = head;

  HelpedQueue() {
    this(new Announcements(), Announcements.PATIENCE);
  }

  HelpedQueue(Announcements announcements, int patience) {
    this.announcements = announcements;
    this.patience = patience;
  }

  void offer(Object element) {
    announcements.helpAll();
    QueueNode node = new QueueNode(element);
    for (int tries = 0; tries < patience; tries++) {
      if (tryLink(tail, node)) {
        return;
      }
    }
    announcements.perform(new Offer(node));
  }

  @Nullable Object poll() {
    announcements.helpAll();
    for (int tries = 0; tries < patience; tries++) {
      QueueNode before = head;
      QueueNode first = before.next;
      if (first == null) {
        return null; // That read was the linearization point.
      } else if (first == before) {
        continue; // The head has moved on.
      }
      Object item = first.item;
      if (item == null) {
        pass(before, first);
      } else if (!Takings.isPlain(item)) {
        break;
      } else if (first.replaceItem(item, null)) {
        try {
          pass(before, first);
        } catch (StackOverflowError noRoom) {
          return item; // The next poll passes the node.
        }
        return item;
      }
    }
    Poll poll = new Poll();
    try {
      announcements.perform(poll);
    } catch (Error failure) {
      // Withdraw the call, or a helper could take an element that nobody would receive.
      if (poll.giveUp()) {
        throw failure;
      }
    }
    return poll.element();
  }

  /** Takes the element of any node. Returns false if another call has. */
  boolean remove(QueueNode node) {
    announcements.helpAll();
    return takings.take(node);
  }

  /** Takes every element. That needs no memory, except where a poll has asked for help. */
  void clear() {
    try {
      drain();
    } catch (OutOfMemoryError full) {
      dropPlainElements(); // That may make room for the others.
      drain();
    }
  }

  /** Returns the node before the first. */
  QueueNode head() {
    return head;
  }

  /** Returns the next node that had an element, or null. It unlinks those that it passes. */
  @Nullable QueueNode after(QueueNode start) {
    for (QueueNode node = start; ; ) {
      QueueNode next = node.next;
      if (hasLeft(node, next)) {
        node = standIn(node);
      } else if (next == null || takings.elementOf(next) != null) {
        return next;
      } else if (node == head && node.next == next) { // An earlier link may have been cut off.
        pass(node, next);
        node = next;
      } else if (tryUnlink(node, next)) {
        cutOff(node, next);
      } else {
        node = next;
      }
    }
  }

  /**
   * Unlinks the empty nodes after one, and returns where to start the next time. A removal has
   * taken effect, so this cannot fail.
   */
  QueueNode tidyAfter(QueueNode start) {
    QueueNode node = start;
    try {
      node = standIn(start);
      after(node);
    } catch (OutOfMemoryError | StackOverflowError noRoom) {
      return node; // A later traversal unlinks them.
    }
    return node;
  }

  private void drain() {
    for (QueueNode first = after(head); first != null; first = after(head)) {
      remove(first);
    }
  }

  /** Helps nobody and makes no detours, since both take memory. */
  private void dropPlainElements() {
    QueueNode node = head;
    for (QueueNode next = node.next; next != null; next = node.next) {
      if (hasLeft(node, next)) {
        node = standIn(node);
      } else {
        Takings.tryTakePlain(next);
        node = next.item == null && tryUnlink(node, next) ? node : next;
      }
    }
  }

  private static boolean hasLeft(QueueNode node, @Nullable QueueNode link) {
    return link == node || link instanceof QueueNode.Detour;
  }

  /** Returns a node, or if it has left, one that the same elements follow. */
  private QueueNode standIn(QueueNode start) {
    QueueNode node = start;
    QueueNode link = node.next;
    for (; link instanceof QueueNode.Detour; link = node.next) {
      node = ((QueueNode.Detour) link).back;
    }
    return link == node ? head : node;
  }

  /** Unlinks a node whose element has left, unless it is last: an offer may be linking to that. */
  private static boolean tryUnlink(QueueNode before, QueueNode node) {
    QueueNode next = node.next;
    return next != null && !hasLeft(node, next) && before.replaceNext(node, next);
  }

  /**
   * Turns an unlinked node back, or an idle iterator on it would hold each that leaves after it. If
   * the one before is empty too, a thread that is passing that may yet put this one into the list
   * again, so it keeps its link.
   */
  private void cutOff(QueueNode before, QueueNode node) {
    if (takings.elementOf(before) != null) {
      if (tail == node) {
        moveTail(node, requireNonNull(node.next));
      }
      node.leave(new QueueNode.Detour(before));
    }
  }

  private boolean tryLink(QueueNode last, QueueNode node) {
    QueueNode next = last.next;
    boolean isLinked = next == null && last.replaceNext(null, node); // Linearization point.
    if (isLinked || next != null) {
      moveTail(last, next == null ? node : next);
    }
    return isLinked;
  }

  private void moveTail(QueueNode from, QueueNode to) {
    TAIL.compareAndSet(this, from, to);
  }

  /** Moves the head on to a node whose element has left. The tail must not stay behind. */
  private void pass(QueueNode before, QueueNode first) {
    if (tail == before) {
      moveTail(before, first);
    }
    if (HEAD.compareAndSet(this, before, first)) {
      before.leave(before);
    }
  }

  /** It needs no tag: a node is in once it is the tail or has a link, and else follows the tail. */
  private final class Offer implements Announcements.Task {
    private final QueueNode node;

    Offer(QueueNode node) {
      this.node = node;
    }

    @Override
    public void finish() {
      for (QueueNode last = tail; last != node && node.next == null; last = tail) {
        tryLink(last, node);
      }
    }
  }

  private final class Poll extends Takings.Taker implements Announcements.Task {
    @Override
    public void finish() {
      while (!isDecided()) {
        QueueNode before = head;
        QueueNode first = before.next;
        if (first == null) {
          giveUp(); // That read was the linearization point.
        } else if (first != before) {
          takings.tryTake(first, this);
          if (takings.elementOf(first) == null) {
            pass(before, first);
          }
        }
      }
    }
  }
}

package io.github.unlatched.jmh.rivals;

import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.AbstractQueue;
import java.util.Iterator;
import java.util.concurrent.atomic.AtomicReference;

/**
 * A rival: {@code WaitFreeQueue}'s algorithm, with the two temporary fields in every node instead
 * of an Expander. It has only {@code offer} and {@code poll}.
 */
public final class InlineQueue extends AbstractQueue<Object> {
  private static final VarHandle HEAD = Handles.field(MethodHandles.lookup(), "head", Node.class);
  private static final VarHandle TAIL = Handles.field(MethodHandles.lookup(), "tail", Node.class);

  private final Announcements announcements = new Announcements();
  private volatile Node head = new Node(null);
  private volatile Node tail = head;

  @Override
  public boolean offer(Object item) {
    announcements.helpAll();
    announcements.perform(new Offer(new Node(item)));
    return true;
  }

  @Override
  public Object poll() {
    announcements.helpAll();
    Poll poll = new Poll();
    announcements.perform(poll);
    return poll.get().item;
  }

  @Override
  public Object peek() {
    throw new UnsupportedOperationException();
  }

  @Override
  public int size() {
    throw new UnsupportedOperationException();
  }

  @Override
  public Iterator<Object> iterator() {
    throw new UnsupportedOperationException();
  }

  private void completeOffer(Node last, Node next) {
    Offer offer = next.offer;
    if (offer != null) {
      offer.isDone = true;
      TAIL.compareAndSet(this, last, next);
      next.offer = null;
    }
  }

  private static final class Node {
    static final VarHandle NEXT = Handles.field(MethodHandles.lookup(), "next", Node.class);
    static final VarHandle CLAIM = Handles.field(MethodHandles.lookup(), "claim", Claim.class);

    volatile Object item;
    volatile Node next;
    volatile Offer offer;
    volatile Claim claim;

    Node(Object item) {
      this.item = item;
    }
  }

  private final class Offer implements Announcements.Task {
    final Node node;
    volatile boolean isDone;

    Offer(Node node) {
      this.node = node;
      node.offer = this;
    }

    @Override
    public void finish() {
      while (!isDone) {
        Node last = tail;
        Node next = last.next;
        if (next != null) {
          completeOffer(last, next);
        } else if (!isDone && Node.NEXT.compareAndSet(last, (Node) null, node)) {
          completeOffer(last, node);
        }
      }
    }
  }

  @SuppressWarnings("serial")
  private final class Poll extends AtomicReference<Claim> implements Announcements.Task {
    @Override
    public void finish() {
      while (get() == null) {
        Node first = head;
        Node next = first.next;
        if (next == null) {
          compareAndSet(null, Claim.NONE);
        } else if (first == tail) {
          completeOffer(first, next);
        } else if (next != first) {
          tryClaim(first, next);
        }
      }
    }

    private void tryClaim(Node first, Node next) {
      Claim claim = next.claim;
      if (claim == null) {
        claim = new Claim(this, next.item);
        if (!Node.CLAIM.compareAndSet(next, (Claim) null, claim)) {
          return;
        }
      }
      if (!claim.poll.compareAndSet(null, claim) && claim.poll.get() != claim) {
        Node.CLAIM.compareAndSet(next, claim, (Claim) null);
      } else if (HEAD.compareAndSet(InlineQueue.this, first, next)) {
        next.item = null;
        first.next = first;
      }
    }
  }

  private static final class Claim {
    static final Claim NONE = new Claim(null, null);

    final Poll poll;
    final Object item;

    Claim(Poll poll, Object item) {
      this.poll = poll;
      this.item = item;
    }
  }
}

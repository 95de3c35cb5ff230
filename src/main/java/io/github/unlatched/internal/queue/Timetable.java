package io.github.unlatched.internal.queue;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.github.unlatched.internal.batches.Commit;
import io.github.unlatched.internal.batches.Edit;
import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.prefixes.Moment;
import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.tree.Shape;
import io.github.unlatched.internal.tree.SkipTree;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Delayed;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Delayed elements in a skip tree, each under a {@link Slot} of its own. An element is taken or
 * cancelled by the removal of its slot, so only one of the two can happen.
 */
public final class Timetable<E extends Delayed> implements WaitingTakers.Source<E> {
  private static final long UNREAD = Long.MIN_VALUE;

  static {
    Handles.initialize(Commit.class, Slot.class);
  }

  private final SkipTree<Slot, E> tree = new SkipTree<>(null, Shape.NEVER_GUESSING, true);
  private final LongSupplier clock;

  /** A clock may start anywhere, and wrap round, so deadlines count from its first reading. */
  private final long origin;

  private final AtomicLong arrivals = new AtomicLong();

  /** Whether any element has been postponed. */
  private volatile boolean hasMoved;

  public Timetable(LongSupplier clock) {
    this.clock = clock;
    this.origin = clock.getAsLong();
  }

  /** Adds an element, and returns what stands for it from then on. */
  public Slot add(E element) {
    Slot slot = slotAfter(element.getDelay(NANOSECONDS), null);
    tree.put(slot, element);
    return slot;
  }

  public long nanosUntil(Slot slot) {
    return sum(slot.time, -now());
  }

  /** A move names the next slot before it empties this one, so the search cannot fall between. */
  public boolean cancel(Slot first) {
    for (Slot slot = first; slot != null; slot = slot.next) {
      if (tree.remove(slot) != null) {
        return true;
      }
    }
    return false;
  }

  @Override
  public @Nullable E poll() {
    // Read once, or an element whose delay is always short would be postponed for ever.
    for (long start = UNREAD; ; ) {
      Map.Entry<Slot, E> head = tree.pollEnd(1, due -> delayOf(due) <= 0);
      if (head != null) {
        return head.getValue();
      }
      head = tree.entryAtEnd(1);
      start = head != null && start == UNREAD ? now() : start;
      if (head == null || (head.getKey().time > start && delayOf(head) > 0)) {
        return null;
      }
      postpone(head.getKey(), delayOf(head));
    }
  }

  @Override
  public long nanosUntilDue() {
    Map.Entry<Slot, E> head = tree.entryAtEnd(1);
    if (head == null) {
      return WaitingTakers.FOREVER;
    }
    return Math.min(nanosUntil(head.getKey()), delayOf(head));
  }

  public @Nullable E peek() {
    Map.Entry<Slot, E> head = tree.entryAtEnd(1);
    return head == null ? null : head.getValue();
  }

  @Override
  public boolean isEmpty() {
    return tree.isEmpty();
  }

  public int size() {
    return tree.size();
  }

  public void clear() {
    tree.clear(Range.ALL);
  }

  /** Returns the elements in order, by their first slots. One that moves meanwhile comes once. */
  public Map<Slot, E> copy() {
    Map<Slot, E> elements = new LinkedHashMap<>();
    tree.cursor(Range.ALL, false)
        .forEachRemaining((slot, value) -> elements.put(slot.first, value));
    return elements;
  }

  /** Finds the first slot of an equal element. It looks outwards from where that should be. */
  public @Nullable Slot find(Object element) {
    Slot likely = new Slot(likelyDeadlineOf(element), -1, null);
    Cursor<Slot, E> ahead = tree.cursor(Range.ALL.from(likely, true), false);
    Cursor<Slot, E> behind = tree.cursor(Range.ALL.to(likely, false), true);
    for (boolean looksAhead = true; ahead.hasEntry() || behind.hasEntry(); looksAhead ^= true) {
      Cursor<Slot, E> cursor = looksAhead ? ahead : behind;
      if (cursor.hasEntry()) {
        if (element.equals(cursor.value())) {
          return cursor.key().first;
        }
        cursor.advance();
      }
    }
    return hasMoved ? scanFor(element) : null;
  }

  /** Elements only move to the right, so none can get behind a search that goes that way. */
  private @Nullable Slot scanFor(Object element) {
    Cursor<Slot, E> cursor = tree.cursor(Range.ALL, false);
    while (cursor.hasEntry() && !element.equals(cursor.value())) {
      cursor.advance();
    }
    return cursor.hasEntry() ? cursor.key().first : null;
  }

  private long likelyDeadlineOf(Object element) {
    try {
      return element instanceof Delayed ? sum(((Delayed) element).getDelay(NANOSECONDS), now()) : 0;
    } catch (RuntimeException hasNoDelay) {
      return 0; // A probe may carry only what its equals needs.
    }
  }

  /** Moves a head whose delay has grown, in one step, unless it has left. */
  private void postpone(Slot head, long delay) {
    E element = delay <= 0 ? null : tree.get(head);
    if (element != null) {
      hasMoved = true;
      Slot next = head.offerNext(slotAfter(delay, head.first));
      List<Edit> move =
          List.of(
              Edit.tested(head, Objects::nonNull),
              new Edit(head, true, null),
              new Edit(next, true, element));
      if (Commit.apply(tree.trunk(), move)) {
        head.first.next = next; // Or a ticket would keep every slot that its element has had.
      }
    }
  }

  private Slot slotAfter(long delay, @Nullable Slot first) {
    return new Slot(sum(delay, now()), arrivals.getAndIncrement(), first);
  }

  private long delayOf(Map.Entry<Slot, E> entry) {
    return entry.getValue().getDelay(NANOSECONDS);
  }

  private long now() {
    return clock.getAsLong() - origin;
  }

  /** Adds two numbers, and stops at the end of their range. */
  private static long sum(long left, long right) {
    long sum = left + right;
    boolean overflows = ((left ^ sum) & (right ^ sum)) < 0;
    return !overflows ? sum : left < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
  }

  /** A place in the order. It does not hold its element, so a ticket keeps none. */
  public static final class Slot extends Moment {
    private static final VarHandle NEXT = Handles.field(MethodHandles.lookup(), "next", Slot.class);

    /** The first that its element had. */
    private final Slot first;

    /** Where its element is to go or has gone, or a place that it has had since. */
    private volatile @Nullable Slot next;

    private Slot(long deadline, long arrival, @Nullable Slot first) {
      super(deadline, arrival);
      this.first = first == null ? this : first;
    }

    private Slot offerNext(Slot offered) {
      Slot standing = (Slot) NEXT.compareAndExchange(this, (Slot) null, offered);
      return standing == null ? offered : standing;
    }
  }
}

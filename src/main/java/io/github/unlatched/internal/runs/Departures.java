package io.github.unlatched.internal.runs;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A log of the keys that leave a run and the runs that are made from it. A traversal starts one, to
 * learn which of the keys that it saw may since have been changed. A run has an array of the logs
 * that it feeds, which is never changed.
 *
 * <p>Links go from old to new and a log keeps only its empty end, so the collection holds no
 * removed key. A log closes after a fixed number of keys, so an idle traversal holds few.
 */
public final class Departures {
  private static final VarHandle END = Handles.field(MethodHandles.lookup(), "end", Point.class);
  private static final int CAPACITY = 256;

  /** Bounds the work of a removal. Only many joins in a row gather more. */
  private static final int MAX_LOGS = 32;

  private volatile Point end = new Point(this, 0);

  /** Returns logs of which the first is at least half empty: those given, or one more. */
  static Departures[] withRoom(Departures @Nullable [] logs) {
    if (logs != null && logs[0].end.count <= CAPACITY / 2) {
      return logs;
    }
    Departures[] fresh = {new Departures()};
    return logs == null ? fresh : union(fresh, logs);
  }

  /** Returns the logs for a run that is made from two. */
  static Departures @Nullable [] ofBoth(
      Departures @Nullable [] some, Departures @Nullable [] others) {
    return some == null || some == others ? others : others == null ? some : union(some, others);
  }

  /** Takes from the two in turn, so that the oldest of both are left out. Never empty. */
  private static Departures[] union(Departures[] some, Departures[] others) {
    Departures[] open = new Departures[MAX_LOGS];
    int count = 0;
    for (int turn = 0; turn < 2 * MAX_LOGS && count < MAX_LOGS; turn++) {
      Departures[] source = turn % 2 == 0 ? some : others;
      Departures log = turn / 2 < source.length ? source[turn / 2] : null;
      if (log != null && !log.isClosed() && !log.isAmong(open)) {
        open[count++] = log;
      }
    }
    return count == 0 ? new Departures[] {some[0]} : Arrays.copyOf(open, count);
  }

  /** Adds the keys of some slots to each log. */
  static void note(Departures[] logs, Run run, int start, int end) {
    try {
      for (int slot = start; slot < end; slot++) {
        Object key = run.key(slot);
        for (int index = 0; key != null && index < logs.length; index++) {
          logs[index].add(key);
        }
      }
    } catch (VirtualMachineError noRoom) {
      // The removal stands, and a traversal copes with a gap in its log.
      return;
    }
  }

  Point now() {
    return end;
  }

  /** Adds a key that has been removed, before its remover can change it. */
  void add(Object key) {
    boolean isAdded = false;
    for (Point last = end; !isAdded && last.count < CAPACITY; last = end) {
      isAdded = last.next == null && last.tryAppend(key);
      END.compareAndSet(this, last, requireNonNull(last.next).after);
    }
  }

  private boolean isClosed() {
    return end.count == CAPACITY;
  }

  private boolean isAmong(@Nullable Departures[] logs) {
    for (Departures log : logs) {
      if (log == this) {
        return true;
      }
    }
    return false;
  }

  /** A moment in a log. */
  public static final class Point {
    private static final VarHandle NEXT =
        Handles.field(MethodHandles.lookup(), "next", Departure.class);

    private final Departures log;
    private final int count;
    private volatile @Nullable Departure next;

    private Point(Departures log, int count) {
      this.log = log;
      this.count = count;
    }

    /** Tells whether this very key object has been logged since. */
    public boolean isFollowedBy(Object key) {
      for (Departure departure = next; departure != null; departure = departure.after.next) {
        if (departure.key == key) {
          return true;
        }
      }
      return false;
    }

    /** Tells whether the log has gone on up to a later run. */
    public boolean reaches(Run later) {
      Departures[] logs = later.departures();
      return logs != null && log.isAmong(logs) && !log.isClosed();
    }

    private boolean tryAppend(Object key) {
      return NEXT.compareAndSet(
          this, (Departure) null, new Departure(key, new Point(log, count + 1)));
    }
  }

  private static final class Departure {
    final Object key;
    final Point after;

    Departure(Object key, Point after) {
      this.key = key;
      this.after = after;
    }
  }
}

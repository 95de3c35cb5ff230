package io.github.unlatched.internal.serial;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * What is left to do when a stream has read a whole graph. An owner's callback may need a complete
 * collection, or may be what finishes its keys, so each check runs in several passes.
 *
 * <p>A stream files each callback by walking past all of higher priority. So the first and last
 * passes are filed once for the graph, or many owners would take quadratic time.
 */
public final class Validations {
  /** When a check runs. */
  public enum Pass {
    /** Before the callbacks. A key that throws may only be unfinished. */
    FIRST,
    /** After those of positive priority. Keys that tie may still be told apart. */
    SECOND,
    /** After all. */
    LAST
  }

  /** The work for one collection or view. */
  public interface Check {
    void run(Pass pass) throws InvalidObjectException;
  }

  /** Weak, so that only the stream keeps its graph. Made late, to spare a class initializer. */
  private static volatile @Nullable ThreadLocal<WeakReference<Validations>> latest;

  private final ObjectInputStream in;

  /** Views come first, for keys may need them in order to be compared. */
  private final Deque<Check> checks = new ArrayDeque<>();

  private boolean hasBegun;
  private boolean isForgotten;

  private Validations(ObjectInputStream in) {
    this.in = in;
  }

  public static void addView(ObjectInputStream in, Check check) throws IOException {
    file(in, check).checks.addFirst(check);
  }

  static void addCollection(ObjectInputStream in, Check check) throws IOException {
    file(in, check).checks.addLast(check);
  }

  private static Validations file(ObjectInputStream in, Check check) throws IOException {
    Validations graph = of(in);
    in.registerValidation(() -> graph.runSecond(check), 0);
    return graph;
  }

  private static Validations of(ObjectInputStream in) throws IOException {
    ThreadLocal<WeakReference<Validations>> local = latest;
    if (local == null) {
      local = new ThreadLocal<>();
      latest = local; // The loser of a race only files its passes twice.
    }
    WeakReference<Validations> reference = local.get();
    Validations known = reference == null ? null : reference.get();
    if (known != null && known.in == in && !known.hasBegun && !known.isForgotten) {
      return known;
    }
    Validations fresh = new Validations(in);
    in.registerValidation(fresh::runFirst, Integer.MAX_VALUE - 1);
    in.registerValidation(fresh::runLast, Integer.MIN_VALUE);
    local.set(new WeakReference<>(fresh));
    return fresh;
  }

  private void runFirst() throws InvalidObjectException {
    hasBegun = true;
    for (Check check : checks) {
      check.run(Pass.FIRST);
    }
  }

  /** After a failed read a stream may drop the other passes, unknown to us. */
  private void runSecond(Check check) throws InvalidObjectException {
    isForgotten = !hasBegun;
    check.run(isForgotten ? Pass.LAST : Pass.SECOND);
  }

  /** Backwards, so that bounds meet every key. */
  private void runLast() throws InvalidObjectException {
    while (!checks.isEmpty()) {
      checks.removeLast().run(Pass.LAST);
    }
  }
}

package io.github.unlatched.internal.serial;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectInputValidation;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is left to do when a stream has read a whole graph. It runs in stages, whose priorities put
 * them before an owner's callback. The very highest is left to a callback that finishes keys.
 *
 * <p>A stream files each callback by walking past all of higher priority. So each stage is filed
 * once for the graph: one for each collection would make many owners take quadratic time.
 */
public final class Validations {
  /** Views find their collections. Keys may need them in order to be compared. */
  public static final int VIEWS = Integer.MAX_VALUE - 1;

  /** Entries take their places. */
  public static final int ENTRIES = VIEWS - 1;

  /** Bounds are compared with each other and with the entries. */
  public static final int BOUNDS = ENTRIES - 1;

  /** The callbacks have run, and may have changed keys. */
  public static final int LAST = Integer.MIN_VALUE;

  /** Weak, so that only the stream keeps its graph. Made late, to spare a class initializer. */
  private static volatile @Nullable ThreadLocal<WeakReference<Validations>> latest;

  private final ObjectInputStream in;
  private final int[] stages = {VIEWS, ENTRIES, BOUNDS, LAST};
  private final List<Task> tasks = new ArrayList<>();
  private boolean hasBegun;

  private Validations(ObjectInputStream in) {
    this.in = in;
  }

  /** Has a check run in a stage, after those that were added to it earlier. */
  public static void add(ObjectInputStream in, int stage, ObjectInputValidation check)
      throws IOException {
    Validations pending = of(in);
    Task task = new Task(stage, check);
    pending.tasks.add(task);
    in.registerValidation(() -> pending.ensure(task), 0);
  }

  private static Validations of(ObjectInputStream in) throws IOException {
    ThreadLocal<WeakReference<Validations>> local = latest;
    if (local == null) {
      local = new ThreadLocal<>();
      latest = local; // The loser of a race only files its stages twice.
    }
    WeakReference<Validations> reference = local.get();
    Validations known = reference == null ? null : reference.get();
    if (known != null && known.in == in && !known.hasBegun) {
      return known;
    }
    Validations fresh = new Validations(in);
    for (int stage : fresh.stages) {
      in.registerValidation(() -> fresh.run(stage), stage);
    }
    local.set(new WeakReference<>(fresh));
    return fresh;
  }

  private void run(int stage) throws InvalidObjectException {
    if (stage == VIEWS) {
      hasBegun = true;
    }
    for (Task task : tasks) {
      if (task.stage == stage) {
        task.run();
        task.report();
      }
    }
  }

  /**
   * A stream that is reset after a failed read forgets the stages, unknown to us. Then this runs
   * them, and only the tasks of the graph that is now being read report their failures.
   */
  private void ensure(Task own) throws InvalidObjectException {
    if (!hasBegun) {
      hasBegun = true;
      for (int stage : stages) {
        tasks.stream().filter(task -> task.stage == stage).forEach(Task::run);
      }
    }
    own.report();
  }

  private static final class Task {
    final int stage;
    private @Nullable ObjectInputValidation check;
    private @Nullable InvalidObjectException failure;

    Task(int stage, ObjectInputValidation check) {
      this.stage = stage;
      this.check = check;
    }

    void run() {
      ObjectInputValidation due = check;
      check = null;
      try {
        if (due != null) {
          due.validateObject();
        }
      } catch (InvalidObjectException e) {
        failure = e;
      } catch (RuntimeException e) {
        failure = SerialForm.unordered(e);
      }
    }

    void report() throws InvalidObjectException {
      if (failure != null) {
        throw failure;
      }
    }
  }
}

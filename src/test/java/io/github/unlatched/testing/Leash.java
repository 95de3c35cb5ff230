package io.github.unlatched.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;

/** Turns a call or a loop that would never end into a failure. */
public final class Leash {
  private static final int STEP_LIMIT = 20_000_000;

  private Leash() {}

  /** Runs an action, and fails once the library has taken far too many steps in it. */
  public static void run(Runnable action) {
    int[] steps = {0};
    Steps.watch(isCas -> assertTrue(++steps[0] <= STEP_LIMIT, "a call does not end"), action);
    assertTrue(steps[0] <= STEP_LIMIT, "tidying does not end"); // It swallows what is thrown.
  }

  /** Returns what an iterator gives, and fails if that is more than a limit. */
  public static <T> List<T> list(Iterable<T> source, int limit) {
    List<T> items = new ArrayList<>();
    for (T item : source) {
      assertTrue(items.size() < limit, () -> "the iteration goes on past " + limit + " steps");
      items.add(item);
    }
    return items;
  }
}

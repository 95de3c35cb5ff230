package io.github.unlatched.internal.guesses;

import io.github.unlatched.internal.prefixes.Prefixes;
import io.github.unlatched.internal.store.Handles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a {@link Guess} from keys that are known to be in order, without asking the comparator. It
 * takes the column that tells most neighbours apart and never contradicts them, then another for
 * those that are still equal, and checks the result on a second sample.
 */
public final class Guesser {
  private static final int MAX_COLUMNS = 4;

  /** A column is looked for while one pair in this many is equal. Fewer would agree by chance. */
  private static final int RARE_TIES = 16;

  /** A guess must tell one pair in this many apart, or a leaf's search would gain little. */
  private static final int SPARSEST_STEPS = 5;

  /** Of the sample, one key in this many shows whether a column varies at all. */
  private static final int GLANCE = 7;

  private final boolean mayReadFields;
  private final List<Object> sample;
  private final List<Object> check;

  /** Takes two samples, each in order. */
  public Guesser(@Nullable Comparator<?> order, List<Object> sample, List<Object> check) {
    this.mayReadFields = Prefixes.areLearned(order);
    this.sample = sample;
    this.check = check;
  }

  /** Runs the initializers that a call would otherwise be the first to need. */
  public static void initialize() {
    Handles.initialize(Route.class, Way.class);
  }

  /** Tells whether an order permits, and access allows, the reading of anything in a key. */
  public static boolean canRead(@Nullable Comparator<?> order, Object key) {
    return !Columns.of(List.of(key), Prefixes.areLearned(order)).isEmpty();
  }

  /**
   * Returns a guess that fits both samples, and clearly better than the current one; or null.
   *
   * @param dropped the earlier guesses. Stored keys may follow a value that the comparator ignores,
   *     and that probes leave blank; so any other is tried before those with which they start.
   */
  public @Nullable Guess improveOn(@Nullable Guess current, List<Guess> dropped) {
    if (sample.size() < 2 || check.size() < 2) {
      return null;
    }
    int pairs = check.size() - 1;
    int known = current == null ? -1 : current.stepsIn(check);
    int toBeat = known < 0 ? 0 : known + pairs / RARE_TIES;
    if (toBeat >= pairs) {
      return null;
    }
    List<Column> columns = varying(Columns.of(sample, mayReadFields));
    List<Column> untried = new ArrayList<>(columns);
    for (Guess failure : dropped) {
      untried.removeIf(column -> failure.reads(column, 1));
    }
    Guess guess = checked(fitted(untried));
    if (guess == null && untried.size() < columns.size()) {
      guess = checked(fitted(columns));
    }
    return guess != null && guess.stepsIn(check) > toBeat ? guess : null;
  }

  /** Most columns are ruled out by a few keys, but one that is constant would take them all. */
  private List<Column> varying(List<Column> columns) {
    List<Object> few = new ArrayList<>();
    for (int index = 0; index < sample.size(); index += GLANCE) {
      few.add(sample.get(index));
    }
    few.add(sample.get(sample.size() - 1));
    columns.removeIf(column -> new Guess().then(column, false).stepsIn(few) == 0);
    return columns;
  }

  private Guess fitted(List<Column> columns) {
    int pairs = sample.size() - 1;
    Guess best = new Guess();
    for (int steps = 0, size = 0; size < MAX_COLUMNS && best.size() == size; size++) {
      Guess start = best;
      for (int index = 0; index < 2 * columns.size() && steps < pairs; index++) {
        Column column = columns.get(index / 2);
        Guess longer = start.then(column, index % 2 == 1);
        int longerSteps = start.reads(column, size) ? -1 : longer.stepsIn(sample);
        if (longerSteps > steps) {
          best = longer;
          steps = longerSteps;
        }
      }
      if ((pairs - steps) * RARE_TIES < pairs) {
        break;
      }
    }
    return best;
  }

  /** Takes off any last columns that had agreed only by chance. */
  private @Nullable Guess checked(Guess whole) {
    for (Guess guess = whole; guess.size() > 0; guess = guess.withoutLast()) {
      int steps = guess.stepsIn(check);
      if (steps >= 0) {
        return steps * SPARSEST_STEPS >= check.size() - 1 ? guess : null;
      }
    }
    return null;
  }
}

package io.github.unlatched.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Records a few overlapping calls, and looks for an order in which a model gives their results. */
public final class Timeline<M> {
  private final M initial;
  private final UnaryOperator<M> copy;
  private final AtomicInteger clock = new AtomicInteger();
  private final Queue<Step> recorded = new ConcurrentLinkedQueue<>();

  public Timeline(M initial, UnaryOperator<M> copy) {
    this.initial = initial;
    this.copy = copy;
  }

  /** Makes a call, from any thread, that must act as a function of the model does. */
  public <R> R run(String name, Supplier<R> call, Function<M, R> onModel) {
    return runInSteps(
        name, call, result -> List.of(model -> Objects.equals(result, onModel.apply(model))));
  }

  /** Makes a call that must consist of atomic steps, each true if the model agrees. */
  public <R> R runInSteps(String name, Supplier<R> call, Function<R, List<Predicate<M>>> steps) {
    int start = clock.getAndIncrement();
    R result = call.get();
    int end = clock.getAndIncrement();
    for (Predicate<M> agrees : steps.apply(result)) {
      recorded.add(new Step(start, end, agrees, () -> name + " -> " + result));
    }
    return result;
  }

  /** Fails unless the calls could have run one at a time and left a model that passes a test. */
  public void assertLinearizable(Predicate<M> isFinal) {
    List<Step> steps = new ArrayList<>(recorded);
    assertTrue(
        explains(steps, new BitSet(), initial, isFinal),
        () -> "no order explains " + steps + " from " + initial);
  }

  private boolean explains(List<Step> steps, BitSet done, M model, Predicate<M> isFinal) {
    if (done.cardinality() == steps.size()) {
      return isFinal.test(model);
    }
    // The steps are nearly in the order of their ends, so the first choice is usually right.
    int deadline = Integer.MAX_VALUE;
    for (int index = 0; index < steps.size(); index++) {
      deadline = done.get(index) ? deadline : Math.min(deadline, steps.get(index).end);
    }
    for (int index = 0; index < steps.size(); index++) {
      if (!done.get(index) && steps.get(index).start < deadline) {
        M next = copy.apply(model);
        done.set(index);
        if (steps.get(index).agrees.test(next) && explains(steps, done, next, isFinal)) {
          return true;
        }
        done.clear(index);
      }
    }
    return false;
  }

  private final class Step {
    final int start;
    final int end;
    final Predicate<M> agrees;
    final Supplier<String> text;

    Step(int start, int end, Predicate<M> agrees, Supplier<String> text) {
      this.start = start;
      this.end = end;
      this.agrees = agrees;
      this.text = text;
    }

    @Override
    public String toString() {
      return "[" + start + "-" + end + "] " + text.get();
    }
  }
}

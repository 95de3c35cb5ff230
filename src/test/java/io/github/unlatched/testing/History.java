package io.github.unlatched.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Records a few overlapping calls on a map, and looks for an order that explains their results. */
public final class History {
  private final Map<Object, Object> map;
  private final TreeMap<Object, Object> initial;
  private final AtomicInteger clock = new AtomicInteger();
  private final Queue<Step> recorded = new ConcurrentLinkedQueue<>();

  /** Starts from what a map now holds. */
  public History(Map<Object, Object> map, KeyType keys) {
    this.map = map;
    this.initial = new TreeMap<>(keys.encoding());
    map.forEach(initial::put);
  }

  /** Makes a call, from any thread. */
  public void run(Operation operation) {
    int start = clock.getAndIncrement();
    Object result = operation.apply(map);
    int end = clock.getAndIncrement();
    for (Function<Map<Object, Object>, Boolean> agrees : operation.steps(result)) {
      recorded.add(new Step(start, end, agrees, operation, result));
    }
  }

  /** Fails unless the calls could have run one at a time and left the map as it is. */
  public void assertLinearizable() {
    List<Step> steps = new ArrayList<>(recorded);
    assertTrue(
        explains(steps, new BitSet(), initial),
        () -> "no order explains " + steps + " from " + initial + " to " + map);
  }

  private boolean explains(List<Step> steps, BitSet done, TreeMap<Object, Object> model) {
    if (done.cardinality() == steps.size()) {
      return model.equals(map) && map.equals(model);
    }
    // The steps are nearly in the order of their ends, so the first choice is usually right.
    int deadline = Integer.MAX_VALUE;
    for (int index = 0; index < steps.size(); index++) {
      deadline = done.get(index) ? deadline : Math.min(deadline, steps.get(index).end);
    }
    for (int index = 0; index < steps.size(); index++) {
      if (!done.get(index) && steps.get(index).start < deadline) {
        TreeMap<Object, Object> next = new TreeMap<>(model);
        done.set(index);
        if (steps.get(index).agrees.apply(next) && explains(steps, done, next)) {
          return true;
        }
        done.clear(index);
      }
    }
    return false;
  }

  private static final class Step {
    final int start;
    final int end;
    final Function<Map<Object, Object>, Boolean> agrees;
    final Operation operation;
    final Object result;

    Step(
        int start,
        int end,
        Function<Map<Object, Object>, Boolean> agrees,
        Operation operation,
        Object result) {
      this.start = start;
      this.end = end;
      this.agrees = agrees;
      this.operation = operation;
      this.result = result;
    }

    @Override
    public String toString() {
      return "[" + start + "-" + end + "] " + operation + " -> " + result;
    }
  }
}

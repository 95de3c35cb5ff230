package io.github.unlatched.skiptree;

import io.github.unlatched.skiptree.Jobs.Model;
import io.github.unlatched.testing.Effort;
import java.util.Comparator;
import java.util.List;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Linearizability and obstruction-freedom, by model checking. Numbers tie by their halves. */
@Tag("slow")
@Tag("alone")
class PriorityQueueLincheckTest {
  private static final Comparator<Integer> BY_HALVES = (left, right) -> left / 2 - right / 2;
  private static final List<Integer> START = List.of(1, 0, 2, 3, 2);

  @Test
  void isLinearizable() {
    new ModelCheckingOptions()
        .sequentialSpecification(Listed.class)
        .checkObstructionFreedom(true)
        .iterations(Effort.of("scenarios", 3))
        .invocationsPerIteration(Integer.getInteger("schedules", Effort.IS_LONG ? 100 : 40))
        .actorsBefore(1)
        .threads(2)
        .actorsPerThread(2)
        .actorsAfter(3)
        .check(Queued.class);
  }

  /** The queue. */
  @Param(name = "number", gen = IntGen.class, conf = "0:4")
  public static class Queued {
    private final ConcurrentPriorityQueue<Integer> queue = Jobs.queue(2, BY_HALVES);

    public Queued() {
      queue.addAll(START);
    }

    @Operation
    public boolean offer(@Param(name = "number") int number) {
      return queue.offer(number);
    }

    @Operation
    public boolean remove(@Param(name = "number") int number) {
      return queue.remove(number);
    }

    @Operation
    public Integer pollUpTo(@Param(name = "number") int number) {
      return queue.pollIf(head -> head <= number);
    }

    @Operation
    public Integer peek() {
      return queue.peek();
    }
  }

  /** The same calls on a list. */
  public static final class Listed {
    private final Model<Integer> model = new Model<>(BY_HALVES, START);

    public boolean offer(int number) {
      return model.offer(number);
    }

    public boolean remove(int number) {
      return model.elements.remove((Integer) number);
    }

    public Integer pollUpTo(int number) {
      return model.pollIf(head -> head <= number);
    }

    public Integer peek() {
      return model.peek();
    }
  }
}

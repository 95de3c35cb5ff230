package io.github.unlatched.skiptree;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.github.unlatched.internal.tree.SkipTree;
import java.util.Comparator;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;

/** Ties that race with a split are each polled once, behind an older one, with fields visible. */
@JCStressTest
@Outcome(
    id = {"1, 2, 7", "2, 1, 7"},
    expect = ACCEPTABLE)
@State
public class PriorityQueueRace {
  private static final Comparator<int[]> ALL_TIE = (left, right) -> 0;

  private final ConcurrentPriorityQueue<int[]> queue = new ConcurrentPriorityQueue<>();

  public PriorityQueueRace() {
    queue.tree = new SkipTree<>(ALL_TIE, SkipTreeRaces.tiny(2), false);
    queue.offer(new int[] {1});
    queue.offer(new int[] {2});
  }

  @Actor
  public void first(III_Result result) {
    queue.offer(new int[] {3});
    result.r1 = queue.remove()[0];
  }

  @Actor
  public void second(III_Result result) {
    queue.offer(new int[] {4});
    result.r2 = queue.remove()[0];
  }

  @Arbiter
  public void rest(III_Result result) {
    result.r3 = queue.stream().mapToInt(element -> element[0]).sum();
  }
}

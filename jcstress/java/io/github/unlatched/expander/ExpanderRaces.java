package io.github.unlatched.expander;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import java.util.Arrays;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.LLL_Result;

/** Pairs of racing calls on the Expander's clients. An outcome not listed is forbidden. */
public final class ExpanderRaces {
  private ExpanderRaces() {}

  /** Exactly one wins the shared word, and its write-back is neither lost nor late. */
  @JCStressTest
  @Outcome(
      id = {"true, false, \\[1, 1, 0\\]", "false, true, \\[0, 2, 2\\]"},
      expect = ACCEPTABLE)
  @State
  public static class CasAgainstCas {
    private final MultiWordCasArray array = new MultiWordCasArray(3);

    @Actor
    public void low(LLL_Result result) {
      result.r1 = array.compareAndSet(new int[] {0, 1}, new long[2], new long[] {1, 1});
    }

    @Actor
    public void high(LLL_Result result) {
      result.r2 = array.compareAndSet(new int[] {2, 1}, new long[2], new long[] {2, 2});
    }

    @Arbiter
    public void contents(LLL_Result result) {
      result.r3 = Arrays.toString(array.get(new int[] {0, 1, 2}));
    }
  }

  /** Each element is polled once, with its plain fields visible. */
  @JCStressTest
  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE)
  @State
  public static class OfferAndPollAgainstTheSame {
    private final WaitFreeQueue<int[]> queue = new WaitFreeQueue<>();

    @Actor
    public void first(II_Result result) {
      queue.offer(new int[] {1});
      result.r1 = queue.poll()[0];
    }

    @Actor
    public void second(II_Result result) {
      queue.offer(new int[] {2});
      result.r2 = queue.poll()[0];
    }
  }
}

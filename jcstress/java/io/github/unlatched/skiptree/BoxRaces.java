package io.github.unlatched.skiptree;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import java.util.ArrayList;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;

/** Overwrites in boxes, against whatever must fix those. An outcome not listed is forbidden. */
public final class BoxRaces {
  private BoxRaces() {}

  /** Returns a map of 10, 20 and 30 to themselves, with each value in a box. */
  private static ConcurrentSkipTreeMap<Integer, Object> boxed() {
    ConcurrentSkipTreeMap<Integer, Object> map = SkipTreeRaces.filled(10, 20, 30);
    for (int key : new int[] {10, 10, 20, 30}) {
      map.put(key, key);
    }
    return map;
  }

  /** Each old value goes to one caller, and no new one is lost. */
  @JCStressTest
  @Outcome(
      id = {
        "10 20, 10=1 2, \\{30=30\\}",
        "10 null, 10=1 20, \\{20=2, 30=30\\}",
        "null 20, 10=10 2, \\{10=1, 30=30\\}",
        "null null, 10=10 20, \\{10=1, 20=2, 30=30\\}"
      },
      expect = ACCEPTABLE)
  @State
  public static class OverwriteAgainstPollAndRemove {
    private final ConcurrentSkipTreeMap<Integer, Object> map = boxed();

    @Actor
    public void overwrite(LLL_Result result) {
      result.r1 = map.put(10, 1) + " " + map.put(20, 2);
    }

    @Actor
    public void remove(LLL_Result result) {
      result.r2 = map.pollFirstEntry() + " " + map.remove(20);
    }

    @Arbiter
    public void contents(LLL_Result result) {
      result.r3 = map.toString();
    }
  }

  /** The loop meets the entry with one value or the other, and the range takes it with either. */
  @JCStressTest
  @Outcome(
      id = {"20, \\[10, (2|20), 30\\], \\{30=30\\}", "null, \\[10, 20, 30\\], \\{20=2, 30=30\\}"},
      expect = ACCEPTABLE)
  @State
  public static class OverwriteAgainstLoopAndRangeRemoval {
    private final ConcurrentSkipTreeMap<Integer, Object> map = boxed();

    @Actor
    public void overwrite(LLL_Result result) {
      result.r1 = map.put(20, 2);
    }

    @Actor
    public void readAndClear(LLL_Result result) {
      result.r2 = new ArrayList<>(map.values()).toString();
      map.headMap(25).clear();
    }

    @Arbiter
    public void contents(LLL_Result result) {
      result.r3 = map.toString();
    }
  }

  /** The batch commits only before the overwrite. */
  @JCStressTest
  @Outcome(
      id = {"1, true, 3", "10, false, 3"},
      expect = ACCEPTABLE)
  @State
  public static class OverwriteAgainstBatch {
    private final ConcurrentSkipTreeMap<Integer, Object> map = boxed();

    @Actor
    public void overwrite(LLL_Result result) {
      result.r1 = map.put(10, 3);
    }

    @Actor
    public void commit(LLL_Result result) {
      result.r2 = map.batch().expect(10, 10).put(10, 1).commit();
    }

    @Arbiter
    public void contents(LLL_Result result) {
      result.r3 = map.get(10);
    }
  }

  /** The snapshot never changes, and the overwrite is not lost. */
  @JCStressTest
  @Outcome(
      id = {"10, 10, 3", "3, 3, 3"},
      expect = ACCEPTABLE)
  @State
  public static class OverwriteAgainstFirstSnapshot {
    private final ConcurrentSkipTreeMap<Integer, Object> map = boxed();
    private MapSnapshot<Integer, Object> snapshot;

    @Actor
    public void overwrite() {
      map.put(10, 3);
    }

    @Actor
    public void look(LLL_Result result) {
      snapshot = map.snapshot();
      result.r1 = snapshot.get(10);
    }

    @Arbiter
    public void lookAgain(LLL_Result result) {
      result.r2 = snapshot.get(10);
      result.r3 = map.get(10);
    }
  }
}

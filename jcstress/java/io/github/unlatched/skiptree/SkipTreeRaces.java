package io.github.unlatched.skiptree;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.github.unlatched.internal.tree.Shape;
import io.github.unlatched.internal.tree.SkipTree;
import java.util.ArrayList;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.LLL_Result;
import org.openjdk.jcstress.infra.results.LL_Result;

/** Pairs of racing steps in the skip tree, on real cores. An outcome not listed is forbidden. */
public final class SkipTreeRaces {
  private SkipTreeRaces() {}

  /** Returns a shape in which a few calls reach every state. */
  static Shape tiny(int nodeSize) {
    return new Shape(2, nodeSize, nodeSize, 1, 80, 2, 2, 0, 0);
  }

  /** Returns a map of keys to themselves. Rising keys fill each leaf, of four, before the next. */
  static ConcurrentSkipTreeMap<Integer, Object> filled(int... keys) {
    ConcurrentSkipTreeMap<Integer, Object> map = new ConcurrentSkipTreeMap<>();
    map.tree = new SkipTree<>(null, tiny(4), true);
    for (int key : keys) {
      map.put(key, key);
    }
    return map;
  }

  /** A value's plain fields are visible with it, in a copied page and in a shared slot. */
  @JCStressTest
  @Outcome(
      id = {"-1, -1", "-1, 7", "7, 7"},
      expect = ACCEPTABLE)
  @State
  public static class Publication {
    private final ConcurrentSkipTreeMap<Integer, Object> map = filled(10, 20, 30, 40, 50, 60);

    @Actor
    public void write() {
      map.put(70, new int[] {7});
      map.put(15, new int[] {7});
    }

    @Actor
    public void read(II_Result result) {
      int[] copied = (int[]) map.get(15);
      int[] appended = (int[]) map.get(70);
      result.r1 = copied == null ? -1 : copied[0];
      result.r2 = appended == null ? -1 : appended[0];
    }
  }

  /** Of two threads that each put and then look for the other's key, one must see it. */
  @JCStressTest
  @Outcome(
      id = {"1, 1", "0, 1", "1, 0"},
      expect = ACCEPTABLE)
  @State
  public static class AppendAgainstAppend {
    private final ConcurrentSkipTreeMap<Integer, Object> map = filled(10, 20, 30, 40, 50, 60);

    @Actor
    public void lesser(II_Result result) {
      map.put(70, 1);
      result.r1 = (Integer) map.getOrDefault(80, 0);
    }

    @Actor
    public void greater(II_Result result) {
      map.put(80, 1);
      result.r2 = (Integer) map.getOrDefault(70, 0);
    }
  }

  /** The removed key is the one that the split sends up to the router. */
  @JCStressTest
  @Outcome(id = "20, \\[10, 15, 30, 40\\]", expect = ACCEPTABLE)
  @State
  public static class RemoveAgainstSplit {
    private final ConcurrentSkipTreeMap<Integer, Object> map = filled(10, 20, 30, 40);

    @Actor
    public void split() {
      map.put(15, 15);
    }

    @Actor
    public void remove(LL_Result result) {
      result.r1 = map.remove(20);
    }

    @Arbiter
    public void contents(LL_Result result) {
      result.r2 = map.keySet().toString();
    }
  }

  /** The overwritten entry is the one that the join moves. */
  @JCStressTest
  @Outcome(id = "40, \\{40=0, 45=45, 50=50\\}", expect = ACCEPTABLE)
  @State
  public static class UpdateAgainstJoin {
    private final ConcurrentSkipTreeMap<Integer, Object> map = aboutToJoin();

    @Actor
    public void join() {
      map.remove(30);
    }

    @Actor
    public void update(LL_Result result) {
      result.r1 = map.put(40, 0);
      map.put(45, 45);
    }

    @Arbiter
    public void contents(LL_Result result) {
      result.r2 = map.toString();
    }
  }

  /** Navigation and iteration find an entry while it moves. */
  @JCStressTest
  @Outcome(id = "40, \\[40, 50\\]", expect = ACCEPTABLE)
  @State
  public static class ReadAgainstJoin {
    private final ConcurrentSkipTreeMap<Integer, Object> map = aboutToJoin();

    @Actor
    public void join() {
      map.remove(30);
    }

    @Actor
    public void read(LL_Result result) {
      result.r1 = map.lowerKey(50);
      result.r2 = new ArrayList<>(map.tailMap(35).keySet()).toString();
    }
  }

  /** A poll clears its slot with plain writes while the other thread may still be reading it. */
  @JCStressTest
  @Outcome(
      id = {"10=10, 10=10, 20=20", "10=10, 20=20, 20=20", "20=20, 10=10, 10=10"},
      expect = ACCEPTABLE)
  @State
  public static class ReadAndPollAgainstPoll {
    private final ConcurrentSkipTreeMap<Integer, Object> map = filled(10, 20, 30, 40);

    @Actor
    public void poll(LLL_Result result) {
      result.r1 = map.pollFirstEntry();
    }

    @Actor
    public void readAndPoll(LLL_Result result) {
      result.r2 = map.firstEntry();
      result.r3 = map.pollFirstEntry();
    }
  }

  /** A snapshot shows both writes of a batch or neither, and all that a lookup saw before it. */
  @JCStressTest
  @Outcome(
      id = {"10, 10, 60", "10, 1, 1", "1, 1, 1"},
      expect = ACCEPTABLE)
  @State
  public static class SnapshotAgainstBatch {
    private final ConcurrentSkipTreeMap<Integer, Object> map = filled(10, 20, 30, 40, 50, 60);

    @Actor
    public void commit() {
      map.batch().put(10, 1).put(60, 1).commit();
    }

    @Actor
    public void read(LLL_Result result) {
      result.r1 = map.get(10);
      try (MapSnapshot<Integer, Object> seen = map.snapshot()) {
        result.r2 = seen.get(10);
        result.r3 = seen.get(60);
      }
    }
  }

  /** Leaves [30 40] and [50], of which the first joins the second on losing a key. */
  private static ConcurrentSkipTreeMap<Integer, Object> aboutToJoin() {
    ConcurrentSkipTreeMap<Integer, Object> map = filled(10, 20, 30, 40, 50);
    map.remove(10);
    map.remove(20);
    return map;
  }
}

package io.github.unlatched;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.github.unlatched.bursttrie.ConcurrentBurstTrieMap;
import io.github.unlatched.hashtrie.ConcurrentHashTrieMap;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.resizable.ConcurrentResizableHashMap;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.waitfree.WaitFreeHashMap;
import java.util.concurrent.ConcurrentMap;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/**
 * Storing the same object again publishes what was done to it. Each thread changes its own value,
 * stores it again and reads the other's, so one of them must see the other's change.
 */
public final class SameValueRaces {
  private SameValueRaces() {}

  /** The race itself. jcstress inherits outcomes but not actors, so each map names those again. */
  @Outcome(
      id = {"0, 1", "1, 0", "1, 1"},
      expect = ACCEPTABLE)
  @Outcome(id = "0, 0", expect = FORBIDDEN, desc = "A store published nothing")
  abstract static class Race {
    private static final Long PUT = 0L;
    private static final Long COMPUTED = 1L;

    private final ConcurrentMap<Long, int[]> map;
    private final int[] own = new int[1];

    Race(ConcurrentMap<Long, int[]> map, int size) {
      this.map = map;
      map.put(PUT, own);
      for (long key = COMPUTED; key < size; key++) {
        map.put(key, new int[1]);
      }
    }

    final void putAndRead(II_Result result) {
      own[0] = 1;
      map.put(PUT, own);
      result.r1 = map.get(COMPUTED)[0];
    }

    final void computeAndRead(II_Result result) {
      map.compute(
          COMPUTED,
          (key, value) -> {
            value[0] = 1;
            return value;
          });
      result.r2 = map.get(PUT)[0];
    }
  }

  /** A skip tree that is still too small to have nodes. */
  @JCStressTest
  @State
  public static class Sprout extends Race {
    public Sprout() {
      super(new ConcurrentSkipTreeMap<>(), 2);
    }

    @Actor
    public void put(II_Result result) {
      putAndRead(result);
    }

    @Actor
    public void compute(II_Result result) {
      computeAndRead(result);
    }
  }

  /** One that has them. */
  @JCStressTest
  @State
  public static class SkipTree extends Race {
    public SkipTree() {
      super(new ConcurrentSkipTreeMap<>(), 12);
    }

    @Actor
    public void put(II_Result result) {
      putAndRead(result);
    }

    @Actor
    public void compute(II_Result result) {
      computeAndRead(result);
    }
  }

  /** The burst trie. */
  @JCStressTest
  @State
  public static class BurstTrie extends Race {
    public BurstTrie() {
      super(new ConcurrentBurstTrieMap<>(KeyEncoding.forLongs()), 2);
    }

    @Actor
    public void put(II_Result result) {
      putAndRead(result);
    }

    @Actor
    public void compute(II_Result result) {
      computeAndRead(result);
    }
  }

  /** The hash trie. */
  @JCStressTest
  @State
  public static class HashTrie extends Race {
    public HashTrie() {
      super(new ConcurrentHashTrieMap<>(), 2);
    }

    @Actor
    public void put(II_Result result) {
      putAndRead(result);
    }

    @Actor
    public void compute(II_Result result) {
      computeAndRead(result);
    }
  }

  /** The resizable table. */
  @JCStressTest
  @State
  public static class Resizable extends Race {
    public Resizable() {
      super(new ConcurrentResizableHashMap<>(), 2);
    }

    @Actor
    public void put(II_Result result) {
      putAndRead(result);
    }

    @Actor
    public void compute(II_Result result) {
      computeAndRead(result);
    }
  }

  /** The wait-free map. */
  @JCStressTest
  @State
  public static class WaitFree extends Race {
    public WaitFree() {
      super(new WaitFreeHashMap<>(), 2);
    }

    @Actor
    public void put(II_Result result) {
      putAndRead(result);
    }

    @Actor
    public void compute(II_Result result) {
      computeAndRead(result);
    }
  }
}

package io.github.unlatched.bursttrie;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.github.unlatched.keys.KeyEncoding;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;
import org.openjdk.jcstress.infra.results.LL_Result;

/** Pairs of racing steps in the burst trie, on real cores. An outcome not listed is forbidden. */
public final class BurstTrieRaces {
  private BurstTrieRaces() {}

  /** Returns a map of keys to themselves, in leaves of four. */
  private static ConcurrentBurstTrieMap<String, Object> filled(String... keys) {
    ConcurrentBurstTrieMap<String, Object> map = ConcurrentBurstTrieMap.forStrings();
    map.trie = new BurstTrie<>(new Nodes(KeyEncoding.forStrings(), 4, true));
    for (String key : keys) {
      map.put(key, key);
    }
    return map;
  }

  /** A value's plain fields are visible with it, and an update survives the burst that it meets. */
  @JCStressTest
  @Outcome(
      id = {"b, -1, \\[a, c, d, e\\]", "b, 7, \\[a, c, d, e\\]"},
      expect = ACCEPTABLE)
  @State
  public static class UpdateAgainstBurst {
    private final ConcurrentBurstTrieMap<String, Object> map = filled("a", "b", "c", "d");

    @Actor
    public void burst() {
      map.put("e", new int[] {7});
    }

    @Actor
    public void update(LLL_Result result) {
      result.r1 = map.remove("b");
      int[] published = (int[]) map.get("e");
      result.r2 = published == null ? -1 : published[0];
    }

    @Arbiter
    public void contents(LLL_Result result) {
      result.r3 = map.keySet().toString();
    }
  }

  /** One thread folds the node whose stem the other's key leaves, and which it then searches. */
  @JCStressTest
  @Outcome(id = "xa, \\[xa, xe, y\\]", expect = ACCEPTABLE)
  @State
  public static class ForkAndReadAgainstFold {
    private final ConcurrentBurstTrieMap<String, Object> map = filled("xa", "xb", "xc", "xd", "xe");

    @Actor
    public void fold() {
      map.subMap("xb", "xe").clear();
    }

    @Actor
    public void forkAndRead(LL_Result result) {
      map.put("y", "y");
      result.r1 = map.lowerKey("xb");
    }

    @Arbiter
    public void contents(LL_Result result) {
      result.r2 = map.keySet().toString();
    }
  }
}

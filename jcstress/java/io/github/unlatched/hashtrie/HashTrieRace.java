package io.github.unlatched.hashtrie;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.github.unlatched.internal.HashedRace;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;

/** Updates, lookups and iteration against the moving of their nodes. */
@JCStressTest
@Outcome(id = HashedRace.OUTCOME, expect = ACCEPTABLE)
@State
public class HashTrieRace {
  private final HashedRace race;

  public HashTrieRace() {
    ConcurrentHashTrieMap<Integer, Object> map = new ConcurrentHashTrieMap<>();
    map.store = new HashTrie<>(new Shape(1, 2));
    race = new HashedRace(map);
  }

  @Actor
  public void reshape() {
    race.reshape();
  }

  @Actor
  public void use(LLL_Result result) {
    race.use(result);
  }

  @Arbiter
  public void contents(LLL_Result result) {
    race.contents(result);
  }
}

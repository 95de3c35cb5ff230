package io.github.unlatched.waitfree;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.github.unlatched.internal.HashedRace;
import io.github.unlatched.internal.helping.Announcements;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;

/** Announced updates, lookups and iteration against expansion and folding. */
@JCStressTest
@Outcome(id = HashedRace.OUTCOME, expect = ACCEPTABLE)
@State
public class WaitFreeRace {
  private final HashedRace race;

  public WaitFreeRace() {
    WaitFreeHashMap<Integer, Object> map = new WaitFreeHashMap<>();
    map.store = new WaitFreeStore<>(new Spines(new Widths(1, 4, 0), 2), new Announcements(), 0);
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

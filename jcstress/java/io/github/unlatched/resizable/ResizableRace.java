package io.github.unlatched.resizable;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.github.unlatched.internal.HashedRace;
import io.github.unlatched.internal.helping.Announcements;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;

/** Updates, lookups and iteration against freezing and migration. */
@JCStressTest
@Outcome(id = HashedRace.OUTCOME, expect = ACCEPTABLE)
@State
public class ResizableRace {
  private final HashedRace race;

  public ResizableRace() {
    ConcurrentResizableHashMap<Integer, Object> map = new ConcurrentResizableHashMap<>();
    map.store =
        new ResizableStore<>(new Buckets(Buckets.LISTS.runs, 2, 2, 1), 0, new Announcements(), 1);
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

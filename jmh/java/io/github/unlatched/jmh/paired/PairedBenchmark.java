package io.github.unlatched.jmh.paired;

import io.github.unlatched.jmh.Batched;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Timeout;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * Has the entrants of another benchmark take {@link Turns} in one fork, each in a class loader of
 * its own. Their speeds and allocation are the secondary results of the {@link Scoreboard}; the
 * primary one is only the time that it all took.
 *
 * <pre>
 * java -jar target/benchmarks.jar PairedBenchmark -prof io.github.unlatched.jmh.paired.Scoreboard \
 *     -p workers=2 -p method=write -p "matches=SKIP_LIST/SKIP_TREE keys=URL size=1000"
 * </pre>
 */
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Timeout(time = 2, timeUnit = TimeUnit.HOURS)
public class PairedBenchmark extends Batched {
  /**
   * A method that takes no more than dice and a blackhole, of a benchmark that starts no thread.
   */
  @Param("everyday")
  public String method;

  /** One {@link Match} after another, with semicolons between them. */
  @Param("SKIP_LIST/SKIP_TREE use=timers")
  public String matches;

  /** How many turns of each entrant are timed. */
  @Param("20")
  public int rounds;

  /** The same entrants keep their loaders from match to match, as a program keeps its classes. */
  private final Map<String, SideLoader> loaders = new HashMap<>();

  @Benchmark
  public void takeTurns(BenchmarkParams fork)
      throws ReflectiveOperationException, InterruptedException, ExecutionException {
    Target target = new Target(method);
    try (Turns turns =
        new Turns(workers, ManagementFactory.getCompilationMXBean()::getTotalCompilationTime)) {
      for (String text : matches.split(";")) {
        Match match = Match.parse(text);
        List<Side> sides = setUp(target, match, fork);
        Turns.Tally tally = turns.take(sides, rounds);
        for (int place = 0; place < sides.size(); place++) {
          sides.get(place).finish();
          Scoreboard.post(
              match.resultOf(place),
              tally.stepsPerNano(place),
              tally.bytesPerStep(place),
              target.unit());
        }
        sides.clear(); // Or these maps could still be alive while the next are filled.
      }
    }
  }

  /** Any may go first, so that no entrant always gets the better place in memory. */
  private List<Side> setUp(Target target, Match match, BenchmarkParams fork)
      throws ReflectiveOperationException {
    int count = match.subjects.size();
    List<Side> sides = new ArrayList<>(Collections.nCopies(count, null));
    int first = ThreadLocalRandom.current().nextInt(count);
    for (int index = first; index < first + count; index++) {
      int place = index % count;
      SideLoader loader =
          loaders.computeIfAbsent(match.subjects + " " + place, key -> new SideLoader());
      sides.set(place, loader.setUp(target.paramsOf(match, place, workers, fork)));
    }
    return sides;
  }
}

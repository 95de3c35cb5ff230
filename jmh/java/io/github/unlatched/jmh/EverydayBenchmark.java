package io.github.unlatched.jmh;

import io.github.unlatched.jmh.Loads.Load;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * One {@link Use}, after a little of every everyday use on the same class of map. The JIT can then
 * assume no one type of key or load, as in a program that has many maps.
 *
 * <pre>
 * java -jar target/benchmarks.jar EverydayBenchmark -p use=timers -t 2
 * </pre>
 */
@State(Scope.Benchmark)
@Warmup(iterations = 3, time = 250, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 250, timeUnit = TimeUnit.MILLISECONDS)
public class EverydayBenchmark extends Timed {
  private static final int STEPS_OF_A_TOUR = 1_000;

  /** In a paired fork, one copy of this class goes through many uses. */
  private static final Set<Contender> TOURED = EnumSet.noneOf(Contender.class);

  @Param({"SKIP_TREE", "SKIP_LIST"})
  public Contender subject;

  @Param({
    "FIRST_KEY",
    "IS_EMPTY",
    "LAST_ENTRY",
    "APPEND",
    "APPEND_OPAQUE",
    "PREPEND",
    "FILL_RANDOM",
    "EXPIRE_HEAD",
    "TIMERS",
    "FLOOR_50",
    "FLOOR_200K",
    "SCAN_5",
    "SCAN_100",
    "ITERATE",
    "ITERATE_OPAQUE",
    "COUNTERS",
    "OVERWRITE_1K",
    "GET_OR_CREATE",
    "MIX_50",
    "MIX_2K",
    "MIX_2K_OPAQUE",
    "TINY_MAKE",
    "TINY_GET",
    "TINY_RANGE",
    "REVERSED",
    "CASELESS",
    "LONG_LAMBDA",
    "BYTES_LAMBDA",
    "COMPARING",
    "OPAQUE_200K",
    "RANGE_SHORT",
    "RANGE_SHORT_IN_KEY_ORDER",
    "RANGE_LONG",
    "RANGE_LONG_IN_KEY_ORDER",
    "WRITE_50",
    "WRITE_500",
    "FIELDS",
    "OPAQUE_LEARNED",
    "COMPARING_LEARNED",
    "UNGUESSABLE",
    "SHARED_70",
    "SHARED_2000"
  })
  public String use;

  private Load load;

  @Setup
  public void prepare(BenchmarkParams params) {
    Use chosen = Use.named(use);
    if (TOURED.add(subject)) {
      tour();
    }
    load = chosen.on(subject);
    Settling.run(params.getThreads(), this::everyday);
  }

  @Benchmark
  public Object everyday(Dice dice) {
    return load.step(dice);
  }

  /** Mixes the uses step by step, so that the JIT has seen them all before it optimizes for any. */
  private void tour() {
    List<Load> loads =
        Use.everyday().stream().map(each -> each.briefly(subject)).collect(Collectors.toList());
    Dice dice = new Dice().seed(0).apart();
    for (int step = 0; step < STEPS_OF_A_TOUR; step++) {
      for (Load next : loads) {
        load = next;
        everyday(dice);
      }
    }
  }
}

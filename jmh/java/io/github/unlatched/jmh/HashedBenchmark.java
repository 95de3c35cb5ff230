package io.github.unlatched.jmh;

import io.github.unlatched.jmh.Loads.Load;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * One {@link HashedUse}.
 *
 * <pre>
 * java -jar target/benchmarks.jar HashedBenchmark -p use=COUNTERS -t 2
 * </pre>
 */
@State(Scope.Benchmark)
public class HashedBenchmark extends Timed {
  @Param({"RESIZABLE", "HASH_MAP"})
  public Contender subject;

  @Param public HashedUse use;

  private Load load;

  @Setup
  public void prepare(BenchmarkParams params) {
    load = use.on(subject);
    Settling.run(params.getThreads(), this::hashed);
  }

  @Benchmark
  public Object hashed(Dice dice) {
    return load.step(dice);
  }
}

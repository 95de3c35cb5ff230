package io.github.unlatched.jmh;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Two million updates a thread on 2,000 keys, in a JVM that has just started with no options. The
 * time includes loading the map's classes and filling it.
 *
 * <pre>
 * java -jar target/benchmarks.jar ColdStartBenchmark -p workers=2
 * </pre>
 */
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Fork(value = 1, jvmArgs = "-Xshare:auto")
public class ColdStartBenchmark extends Batched {
  @Param({"SKIP_TREE", "SKIP_LIST"})
  public Contender subject;

  @Benchmark
  public void coldStart() {
    Loads.Load load = Loads.atFullSize(subject).mix(null, Keys::scrambled, 2_000, 0);
    new Crew(workers, worker -> work(load, new Dice().seed(worker))).finish();
  }

  private static void work(Loads.Load load, Dice dice) {
    for (int update = 0; update < 2_000_000; update++) {
      load.step(dice);
    }
  }
}

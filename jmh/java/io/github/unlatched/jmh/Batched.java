package io.github.unlatched.jmh;

import io.github.unlatched.jmh.report.JitWatch;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The settings of a benchmark that times one fixed amount of work, shared by a {@link Crew}. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 1)
@Measurement(iterations = 3)
public abstract class Batched extends Timed {
  /** The threads that share the work. Leave JMH's own {@code -t} at 1. */
  @Param("1")
  public int workers;

  /** A batch's preparation is not timed, so the JIT may work in it. */
  @Setup(Level.Invocation)
  public void watchTheJit() {
    JitWatch.start();
  }
}

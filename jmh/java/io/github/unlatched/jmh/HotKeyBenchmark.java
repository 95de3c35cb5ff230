package io.github.unlatched.jmh;

import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The latency of {@code put} when every thread writes one key. Run it with more threads than cores.
 *
 * <pre>
 * java -jar target/benchmarks.jar HotKeyBenchmark -t 8
 * </pre>
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SampleTime)
@Measurement(iterations = 5, time = 1)
public class HotKeyBenchmark extends Timed {
  private static final Long KEY = 42L;

  @Param({"HASH_MAP", "WAIT_FREE", "RESIZABLE_WAIT_FREE"})
  public Contender subject;

  private Map<Object, Object> map;

  @Setup
  public void create() {
    map = subject.create(Keys.LONG);
  }

  @Benchmark
  public Object hotPut(Dice dice) {
    return map.put(KEY, dice.value());
  }
}

package io.github.unlatched.jmh;

import java.util.Locale;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** One line of a throughput table: a benchmark method with its parameters. */
final class SpeedRow {
  private final Keys keys;
  private final int size;
  private final String load;
  private boolean polluted;
  private boolean brief;

  SpeedRow(Keys keys, int size, String load) {
    this.keys = keys;
    this.size = size;
    this.load = load;
  }

  SpeedRow polluted() {
    polluted = true;
    return this;
  }

  SpeedRow brief() {
    brief = true;
    return this;
  }

  boolean isBrief() {
    return brief;
  }

  ChainedOptionsBuilder options(Contender contender, int threads) {
    return new OptionsBuilder()
        .include("Benchmark\\." + load + "$")
        .param("map", contender.name())
        .param("keys", keys.name())
        .param("size", String.valueOf(size))
        .param("polluted", String.valueOf(polluted))
        .threads(threads);
  }

  @Override
  public String toString() {
    String name = keys.name().toLowerCase(Locale.ROOT);
    return String.format(
        Locale.ROOT, "%s, %,d: %s%s", name, size, load, polluted ? ", polluted" : "");
  }
}

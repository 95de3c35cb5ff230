package io.github.unlatched.jmh;

import java.util.HashMap;
import java.util.Map;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** One line of a throughput table: a benchmark method with its parameters. */
final class SpeedRow {
  private final String method;
  private final Map<String, String> parameters = new HashMap<>();
  private String title;

  SpeedRow(String title, String method) {
    this.title = title;
    this.method = method;
  }

  static SpeedRow of(Keys keys, int size, String load) {
    return new SpeedRow(keys.describe(size) + ": " + load, load)
        .with("keys", keys)
        .with("size", size);
  }

  SpeedRow with(String parameter, Object value) {
    parameters.put(parameter, value.toString());
    return this;
  }

  /** Switches a parameter on, and says so in the title. */
  SpeedRow and(String flag) {
    title += ", " + flag;
    return with(flag, true);
  }

  ChainedOptionsBuilder options(Entrant entrant, int threads) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("Benchmark\\." + method + "$")
            .param("subject", entrant.name())
            .threads(threads);
    parameters.forEach(options::param);
    return options;
  }

  @Override
  public String toString() {
    return title;
  }
}

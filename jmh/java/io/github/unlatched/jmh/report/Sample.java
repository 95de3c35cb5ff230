package io.github.unlatched.jmh.report;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.util.Set;

/** One element of JMH's JSON, with the {@link Label} that the report adds to it. */
final class Sample {
  private static final Gson GSON = new Gson();

  final JsonObject json;
  final Label label;

  Sample(JsonObject json) {
    if (!json.has("report") || !json.has("primaryMetric")) {
      throw new JsonParseException("the results are not those of a report");
    }
    this.json = json;
    this.label = GSON.fromJson(json.get("report"), Label.class);
  }

  static Sample labelled(JsonObject json, Label label) {
    // Reports get passed around, and the path of a JVM or a file may name its user.
    json.addProperty("jvm", "java");
    json.getAsJsonArray("jvmArgs").asList().removeIf(flag -> KeySource.isFlag(flag.getAsString()));
    json.add("report", GSON.toJsonTree(label));
    return new Sample(json);
  }

  /** Tells whether the scores are times, of which less is better. */
  boolean isTime() {
    return !json.get("mode").getAsString().equals("thrpt");
  }

  /** Returns the mean of the iterations. */
  double score() {
    return primary().get("score").getAsDouble();
  }

  String unit() {
    return isTime() ? "s" : primary().get("scoreUnit").getAsString();
  }

  /** Takes a percentile as JMH spells it. */
  double percentile(String rank) {
    return primary().getAsJsonObject("scorePercentiles").get(rank).getAsDouble();
  }

  /** Returns a secondary result, or NaN. */
  double secondary(String name) {
    JsonObject metric = json.getAsJsonObject("secondaryMetrics").getAsJsonObject(name);
    return metric == null ? Double.NaN : metric.get("score").getAsDouble();
  }

  Set<String> secondaryNames() {
    return json.getAsJsonObject("secondaryMetrics").keySet();
  }

  private JsonObject primary() {
    return json.getAsJsonObject("primaryMetric");
  }
}

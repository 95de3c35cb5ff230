package io.github.unlatched.jmh.report;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import io.github.unlatched.jmh.Entrant;
import io.github.unlatched.jmh.paired.Match;
import io.github.unlatched.jmh.paired.PairedBenchmark;
import io.github.unlatched.jmh.paired.Scoreboard;
import io.github.unlatched.jmh.paired.Turns;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Some rows of one benchmark method, whose entrants take turns in one JVM. */
final class PairedJob extends Job {
  /** Guesses at what the JIT and the set-up cost: once for an entrant, and then for each row. */
  private static final double SECONDS_TO_START = 2;

  private static final double SECONDS_TO_SETTLE = 0.25;

  private final List<Row> rows;
  private final int threads;
  private final int fork;
  private final int rounds;

  PairedJob(List<Row> rows, int threads, int fork, int rounds) {
    this.rows = rows;
    this.threads = threads;
    this.fork = fork;
    this.rounds = rounds;
  }

  @Override
  List<Label> labels() {
    List<Label> labels = new ArrayList<>();
    for (Row row : rows) {
      row.entrantsAt(threads).forEach(entrant -> labels.add(label(row, entrant)));
    }
    return labels;
  }

  @Override
  double seconds() {
    double seconds = SECONDS_TO_START * mostEntrants();
    double eachRow = SECONDS_TO_SETTLE + rounds * Turns.TURN_MILLIS / 1e3;
    for (Row row : rows) {
      seconds += row.entrantsAt(threads).size() * (row.secondsToFill() + eachRow);
    }
    return seconds;
  }

  @Override
  List<Sample> run() throws RunnerException {
    return samplesIn(
        jsonOf(
            fork(
                new OptionsBuilder()
                    .include(PairedBenchmark.class.getName())
                    .addProfiler(Scoreboard.class)
                    .param("method", rows.get(0).method)
                    .param("matches", matches())
                    .param("rounds", String.valueOf(rounds))
                    .param("workers", String.valueOf(threads))
                    .jvmArgsAppend(rows.get(0).flags(mostEntrants())))));
  }

  /** What the JIT saw first can change a speed, so the order is part of what forks vary. */
  String matches() {
    List<Row> order = new ArrayList<>(rows);
    Collections.shuffle(order, new Random(fork));
    return order.stream().map(row -> match(row).toString()).collect(joining(";"));
  }

  @Override
  public String toString() {
    Row first = rows.get(0);
    String more = rows.size() > 1 ? " and " + (rows.size() - 1) + " more" : "";
    String names = first.entrantsAt(threads).stream().map(Entrant::title).collect(joining(", "));
    return Text.format(
        "%s; %s%s, threads %d; %s, in turns, fork %d",
        first.table, first.title(), more, threads, names, fork);
  }

  /** Gives each entrant of each row the result that JMH would, had it run them apart. */
  private List<Sample> samplesIn(JsonObject whole) {
    JsonObject secondaries = whole.getAsJsonObject("secondaryMetrics");
    List<Sample> samples = new ArrayList<>();
    for (Row row : rows) {
      List<Entrant> entrants = row.entrantsAt(threads);
      for (int place = 0; place < entrants.size(); place++) {
        Map<String, String> parameters = row.parameters();
        parameters.put("subject", entrants.get(place).name());
        parameters.put("method", row.method);
        parameters.put("rounds", String.valueOf(rounds));
        JsonObject json = whole.deepCopy();
        json.addProperty("mode", "thrpt");
        json.addProperty("threads", threads);
        json.add("params", new Gson().toJsonTree(parameters));
        String result = match(row).resultOf(place);
        json.add("primaryMetric", secondaries.get(result));
        JsonObject own = json.getAsJsonObject("secondaryMetrics");
        own.keySet().removeIf(name -> !CollectorWatch.isResult(name));
        own.add(Line.ALLOCATION, secondaries.get(result + Scoreboard.ALLOCATION));
        samples.add(Sample.labelled(json, label(row, entrants.get(place))));
      }
    }
    return samples;
  }

  private Match match(Row row) {
    List<String> subjects = row.entrantsAt(threads).stream().map(Entrant::name).collect(toList());
    return new Match(subjects, row.parameters());
  }

  private Label label(Row row, Entrant entrant) {
    return new Label(row, entrant, threads, fork, true);
  }

  private int mostEntrants() {
    return rows.stream().mapToInt(row -> row.entrantsAt(threads).size()).max().orElseThrow();
  }
}

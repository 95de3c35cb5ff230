package io.github.unlatched.jmh.report;

import io.github.unlatched.jmh.Entrant;

/** Where one of JMH's results belongs in a report. It is stored with that result. */
final class Label {
  final Row.Kind kind;
  final String table;
  final boolean isAveraged;
  final String row;
  final String entrant;
  final String baseline;
  final boolean isOurs;
  final int threads;
  final int fork;
  final String paper;
  final String meaning;

  Label(Row row, Entrant entrant, int threads, int fork) {
    this.kind = row.kind;
    this.table = row.table;
    this.isAveraged = row.isAveraged;
    this.row = row.title();
    this.entrant = entrant.title();
    this.baseline = row.entrants.get(0).title();
    this.isOurs = entrant.product() != null;
    this.threads = threads;
    this.fork = fork;
    this.paper = row.paper;
    this.meaning = row.meaning;
  }

  /** Tells one JVM's run from every other in the report. */
  @Override
  public String toString() {
    String threadCount = kind == Row.Kind.GAUGE ? "" : ", threads " + threads;
    return Text.format("%s; %s%s; %s, fork %d", table, row, threadCount, entrant, fork);
  }
}

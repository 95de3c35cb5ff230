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

  /** Whether the entrant took turns with the others in one JVM. */
  final boolean isPaired;

  /** What the row checks, and the table and title of the row that it repeats; or null. */
  final Check check;

  final String checked;

  Label(Row row, Entrant entrant, int threads, int fork, boolean isPaired) {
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
    this.isPaired = isPaired;
    this.check = row.check;
    this.checked = row.check == null ? null : row.checked.table + row.checked.title();
  }

  /** Tells one sample from every other in the report. */
  @Override
  public String toString() {
    String threadCount = kind == Row.Kind.GAUGE ? "" : ", threads " + threads;
    String turns = isPaired ? ", in turns" : "";
    return Text.format("%s; %s%s; %s%s, fork %d", table, row, threadCount, entrant, turns, fork);
  }
}

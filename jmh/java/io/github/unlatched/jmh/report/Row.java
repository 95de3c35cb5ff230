package io.github.unlatched.jmh.report;

import io.github.unlatched.jmh.Entrant;
import io.github.unlatched.jmh.Keys;
import io.github.unlatched.jmh.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * One line of a table: a benchmark method, its parameters, and who runs it. The first is the
 * baseline.
 */
final class Row {
  /** What a row measures. */
  enum Kind {
    SPEED,
    LATENCY,
    GAUGE
  }

  /** The thread counts at which a row runs, unless the user names them. */
  enum Threads {
    /** One, and one per processor. */
    ENDS,
    /** Powers of two, up to twice the processors. */
    SWEEP,
    /** Four per processor. */
    CROWD,
    /** A sweep, and then the dissertation's 2,048. */
    THRONG
  }

  private static final int DEFAULT_HEAP_GIGABYTES = 1;
  private static final long HEAP_BYTES_PER_ENTRY = 1000;

  /** Entrants that would need a larger heap together get one each. */
  private static final int MAX_SHARED_GIGABYTES = 4;

  final String table;
  final String method;
  final List<Entrant> entrants;
  Kind kind = Kind.SPEED;
  Threads threads = Threads.ENDS;

  /** Null if the benchmark takes no keys and no size. */
  Keys keys;

  /** What a paper reports for this row, or null. */
  String paper;

  /** What the row stands for in the words of a verdict, or null. */
  String meaning;

  /** Whether a gauge is read in every round of forks, as a speed is. */
  boolean isRepeated;

  /** Whether the row counts in a geometric mean at the foot of its table. */
  boolean isAveraged;

  /** Whether the map grows as the load runs, so that no entrant may run for longer. */
  boolean grows;

  /** Whether the benchmark starts its own threads. */
  boolean hasWorkers;

  /** Whether one paired fork goes through this row and the others of its table that say so. */
  boolean sharesFork;

  /** Whether the checks repeat this row, and not simply the first that is paired. */
  boolean isForChecks;

  /** What the row checks, and the row that it repeats to do so; or null. */
  Check check;

  Row checked;

  private final Map<String, String> parameters = new TreeMap<>();
  private final List<String> extraFlags = new ArrayList<>();
  private String label;
  private int size;
  private boolean isFixed;
  private boolean runsInBackground;
  private boolean isCold;
  private boolean weighs;
  private int heapGigabytes = DEFAULT_HEAP_GIGABYTES;
  private double seconds = 5;

  Row(String table, String method, List<? extends Entrant> entrants) {
    this.table = table;
    this.method = method;
    this.label = method;
    this.entrants = new ArrayList<>(entrants);
  }

  private Row(Row other) {
    this(other, other.table, other.entrants);
  }

  private Row(Row other, String table, List<Entrant> entrants) {
    this(table, other.method, entrants);
    kind = other.kind;
    threads = other.threads;
    keys = other.keys;
    paper = other.paper;
    meaning = other.meaning;
    isRepeated = other.isRepeated;
    isAveraged = other.isAveraged;
    grows = other.grows;
    sharesFork = other.sharesFork;
    isForChecks = other.isForChecks;
    runsInBackground = other.runsInBackground;
    extraFlags.addAll(other.extraFlags);
    isCold = other.isCold;
    weighs = other.weighs;
    parameters.putAll(other.parameters);
    label = other.label;
    size = other.size;
    isFixed = other.isFixed;
    hasWorkers = other.hasWorkers;
    heapGigabytes = other.heapGigabytes;
    seconds = other.seconds;
  }

  Row on(Keys newKeys, int newSize) {
    keys = newKeys;
    size = newSize;
    return this;
  }

  Row named(String newLabel) {
    label = newLabel;
    return this;
  }

  Row with(String parameter, Object value) {
    parameters.put(parameter, value.toString());
    return this;
  }

  Row at(Threads newThreads) {
    threads = newThreads;
    return this;
  }

  Row as(Kind newKind) {
    kind = newKind;
    return this;
  }

  /** Says that the row makes sense only with its own keys and size. */
  Row fixed() {
    isFixed = true;
    return this;
  }

  /** Says that the benchmark starts its own threads. */
  Row onWorkers() {
    hasWorkers = true;
    return this;
  }

  /** Says that the JIT's work is part of what the row measures. */
  Row cold() {
    isCold = true;
    return this;
  }

  /** Says that the row's gauge adds up the sizes of objects. */
  Row weighing() {
    weighs = true;
    return this;
  }

  Row growing() {
    grows = true;
    return this;
  }

  /** Says that the benchmark keeps a thread busy, which would run in other entrants' turns. */
  Row withBackgroundThread() {
    runsInBackground = true;
    return this;
  }

  Row sharingFork() {
    sharesFork = true;
    return this;
  }

  Row forChecks() {
    isForChecks = true;
    return this;
  }

  /** Returns a copy that checks this row's method, and counts in no mean. */
  Row checking(Check newCheck, List<Entrant> newEntrants) {
    Row row = new Row(this, table + ": checks", newEntrants);
    row.check = newCheck;
    row.checked = this;
    row.label += ", " + newCheck.title;
    row.isAveraged = false;
    row.paper = null;
    return row;
  }

  Row averaged() {
    isAveraged = true;
    return this;
  }

  Row repeated() {
    isRepeated = true;
    return this;
  }

  Row meaning(String words) {
    meaning = words;
    return this;
  }

  Row laidOut(Layout layout) {
    return with("layout", layout).named(label + ", " + layout.title);
  }

  /** Puts the row on a user's keys. */
  Row on(KeySource source, int newSize) {
    extraFlags.add(source.flag());
    heapGigabytes = Math.max(heapGigabytes, source.gigabytes());
    return on(Keys.FILE, newSize);
  }

  /** Returns a copy for one collector, which it names if there are others. */
  Row under(Collector collector, boolean isOneOfSeveral) {
    Row row = new Row(this);
    row.extraFlags.addAll(weighs ? collector.flagsToWeigh() : collector.flags);
    if (isOneOfSeveral) {
      row.label += ", " + collector.title;
      row.meaning = meaning == null ? null : meaning + " under " + collector.title;
    }
    return row;
  }

  Row reported(String figure) {
    paper = figure;
    return this;
  }

  /** Gives a guess at the time of one JVM, and the heap that it needs; 0 leaves that to it. */
  Row taking(double newSeconds, int gigabytes) {
    seconds = newSeconds;
    heapGigabytes = gigabytes;
    return this;
  }

  /** Returns this row for each of the keys and sizes that a user has chosen. */
  List<Row> variants(List<Keys> chosenKeys, List<Integer> chosenSizes) {
    if (keys == null || isFixed) {
      boolean isWanted = keys == null || chosenKeys.isEmpty() || chosenKeys.contains(keys);
      return isWanted ? List.of(this) : List.of();
    }
    List<Row> variants = new ArrayList<>();
    for (Keys newKeys : chosenKeys.isEmpty() ? List.of(keys) : chosenKeys) {
      for (int newSize : chosenSizes.isEmpty() ? List.of(size) : chosenSizes) {
        Row variant = new Row(this).on(newKeys, newSize);
        if (meaning != null && (newKeys != keys || newSize != size)) {
          String what = kind == Kind.GAUGE ? "for" : label + " on";
          variant.meaning = Text.format("%s %,d %s keys", what, newSize, Text.word(newKeys));
        }
        variants.add(variant);
      }
    }
    return variants;
  }

  String title() {
    return keys == null ? label : Text.format("%s, %,d: %s", Text.word(keys), size, label);
  }

  boolean leavesOutTheJit() {
    return kind != Kind.GAUGE && !isCold;
  }

  /** Tells whether the entrants can take short turns in one JVM. */
  boolean isPairable() {
    return kind == Kind.SPEED
        && check != Check.UNPAIRED
        && !(hasWorkers || grows || runsInBackground)
        && gigabytes(entrants.size()) <= MAX_SHARED_GIGABYTES;
  }

  /** Returns what is equal for the rows that one paired fork goes through. */
  String company() {
    return check == Check.NOISE ? checked.company() : table + (sharesFork ? extraFlags : title());
  }

  /** Returns the first of this library's that is not the baseline. */
  Optional<Entrant> challenger() {
    return entrants.stream().skip(1).filter(entrant -> entrant.product() != null).findFirst();
  }

  List<Entrant> entrantsAt(int threadCount) {
    return entrants.stream()
        .filter(entrant -> threadCount == 1 || entrant.isThreadSafe())
        .collect(Collectors.toList());
  }

  double seconds() {
    return seconds + secondsToFill();
  }

  double secondsToFill() {
    return size * 2e-6;
  }

  /** Returns a new map of the benchmark's parameters, but for its subject and workers. */
  Map<String, String> parameters() {
    Map<String, String> all = new TreeMap<>(parameters);
    if (keys != null) {
      all.put("keys", keys.name());
      all.put("size", String.valueOf(size));
    }
    return all;
  }

  /** Returns the options of a JVM that holds some of the entrants at once. */
  String[] flags(int entrantCount) {
    List<String> flags = new ArrayList<>(extraFlags);
    if (heapGigabytes > 0) {
      long heap = gigabytes(entrantCount);
      flags.addAll(List.of("-Xms" + heap + "g", "-Xmx" + heap + "g"));
    }
    if (Runtime.version().feature() >= 23) {
      flags.add("--sun-misc-unsafe-memory-access=allow"); // Or each fork warns about JMH.
    }
    return flags.toArray(new String[0]);
  }

  /** Each entrant has its own copy of a user's keys, which may be what fills the heap. */
  private long gigabytes(int entrantCount) {
    long least = heapGigabytes * (keys == Keys.FILE ? entrantCount : 1);
    return Math.max(least, (size * HEAP_BYTES_PER_ENTRY * entrantCount >> 30) + 1);
  }
}

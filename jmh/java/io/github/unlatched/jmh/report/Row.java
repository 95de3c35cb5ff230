package io.github.unlatched.jmh.report;

import io.github.unlatched.jmh.Entrant;
import io.github.unlatched.jmh.Keys;
import io.github.unlatched.jmh.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;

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

  private final Map<String, String> parameters = new TreeMap<>();
  private final List<String> extraFlags = new ArrayList<>();
  private String label;
  private int size;
  private boolean isFixed;
  private boolean hasWorkers;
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
    this(other.table, other.method, other.entrants);
    kind = other.kind;
    threads = other.threads;
    keys = other.keys;
    paper = other.paper;
    meaning = other.meaning;
    isRepeated = other.isRepeated;
    isAveraged = other.isAveraged;
    grows = other.grows;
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

  double seconds() {
    return seconds + size * 2e-6;
  }

  ChainedOptionsBuilder options(Entrant entrant, int threadCount) {
    long heap = Math.max(heapGigabytes, (size * HEAP_BYTES_PER_ENTRY >> 30) + 1);
    List<String> flags = new ArrayList<>(extraFlags);
    if (heapGigabytes > 0) {
      flags.addAll(List.of("-Xms" + heap + "g", "-Xmx" + heap + "g"));
    }
    if (Runtime.version().feature() >= 23) {
      flags.add("--sun-misc-unsafe-memory-access=allow"); // Or each fork warns about JMH.
    }
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("Benchmark\\." + method + "$")
            .addProfiler(CollectorWatch.class)
            .param("subject", entrant.name())
            .jvmArgsAppend(flags.toArray(new String[0]));
    parameters.forEach(options::param);
    if (keys != null) {
      options.param("keys", keys.name()).param("size", String.valueOf(size));
    }
    if (kind == Kind.LATENCY) {
      options.mode(Mode.SampleTime);
    } else if (kind == Kind.SPEED && !hasWorkers) {
      options.addProfiler("gc");
    }
    if (leavesOutTheJit()) {
      options.addProfiler(JitWatch.class);
    }
    return hasWorkers
        ? options.param("workers", String.valueOf(threadCount))
        : options.threads(threadCount);
  }
}

package io.github.unlatched.jmh.report;

import static io.github.unlatched.jmh.Contender.BURST_TRIE;
import static io.github.unlatched.jmh.Contender.COMPACT;
import static io.github.unlatched.jmh.Contender.CTRIE;
import static io.github.unlatched.jmh.Contender.HASH_MAP;
import static io.github.unlatched.jmh.Contender.HASH_SET;
import static io.github.unlatched.jmh.Contender.HASH_TRIE;
import static io.github.unlatched.jmh.Contender.NON_BLOCKING;
import static io.github.unlatched.jmh.Contender.RESIZABLE;
import static io.github.unlatched.jmh.Contender.RESIZABLE_SET;
import static io.github.unlatched.jmh.Contender.RESIZABLE_WAIT_FREE;
import static io.github.unlatched.jmh.Contender.SKIP_LIST;
import static io.github.unlatched.jmh.Contender.SKIP_TREE;
import static io.github.unlatched.jmh.Contender.SNAP_TREE;
import static io.github.unlatched.jmh.Contender.TREE_MAP;
import static io.github.unlatched.jmh.Contender.WAIT_FREE;
import static io.github.unlatched.jmh.Keys.ASCII;
import static io.github.unlatched.jmh.Keys.LONG;
import static io.github.unlatched.jmh.Keys.NON_LATIN;
import static io.github.unlatched.jmh.Keys.OPAQUE;
import static io.github.unlatched.jmh.Keys.URL;
import static io.github.unlatched.jmh.Layout.IN_KEY_ORDER;
import static io.github.unlatched.jmh.Layout.SCATTERED;
import static io.github.unlatched.jmh.MemoryBenchmark.History.CHURNED;
import static io.github.unlatched.jmh.MemoryBenchmark.History.DRAINED;
import static io.github.unlatched.jmh.MemoryBenchmark.History.FULL;
import static io.github.unlatched.jmh.MemoryBenchmark.History.WHOLE;
import static io.github.unlatched.jmh.report.Row.Kind.GAUGE;
import static io.github.unlatched.jmh.report.Row.Kind.LATENCY;
import static io.github.unlatched.jmh.report.Row.Threads.CROWD;
import static io.github.unlatched.jmh.report.Row.Threads.SWEEP;

import io.github.unlatched.jmh.BlockingBenchmark;
import io.github.unlatched.jmh.Contender;
import io.github.unlatched.jmh.Entrant;
import io.github.unlatched.jmh.MemoryBenchmark.History;
import io.github.unlatched.jmh.QueueBenchmark;
import io.github.unlatched.jmh.WordsBenchmark;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rows of each report. */
final class Catalogue {
  static final String ORDERED = "Ordered maps";
  private static final String STRINGS = "Ordered maps, string keys";
  private static final String OTHER_USES = "Ordered maps, other uses";
  private static final String HASHED = "Hashed maps";
  private static final String QUEUES = "Queues";
  private static final String WORDS = "Multi-word CAS";

  static final int LARGE = 1_000_000;
  static final int MEDIUM = 200_000;
  private static final int SMALL = 500;
  private static final int TEXTS = 500_000;

  static final List<Contender> TWO_TREES = List.of(SKIP_LIST, SKIP_TREE);
  private static final List<Contender> TREES = List.of(SKIP_LIST, SKIP_TREE, SNAP_TREE, TREE_MAP);
  static final List<Contender> OUR_ORDERED = List.of(SKIP_LIST, SKIP_TREE, BURST_TRIE);
  static final List<Contender> ALL_ORDERED = List.of(SKIP_LIST, SKIP_TREE, BURST_TRIE, SNAP_TREE);
  private static final List<Contender> OUR_HASHED =
      List.of(HASH_MAP, RESIZABLE, COMPACT, WAIT_FREE, HASH_TRIE);
  private static final List<Contender> ALL_HASHED =
      List.of(HASH_MAP, RESIZABLE, RESIZABLE_WAIT_FREE, WAIT_FREE, HASH_TRIE, NON_BLOCKING, CTRIE);
  private static final List<Entrant> ALL_QUEUES = List.of(QueueBenchmark.Kind.values());
  private static final List<Entrant> ALL_WORDS = List.of(WordsBenchmark.Kind.values());

  private Catalogue() {}

  /** Every collection, at a size that even a slow core fills in seconds. */
  static List<Row> quick() {
    return List.of(
        new Row(ORDERED, "read", List.of(SKIP_LIST, SKIP_TREE, SNAP_TREE))
            .on(LONG, MEDIUM)
            .at(SWEEP),
        new Row(ORDERED, "write", TWO_TREES).on(LONG, MEDIUM),
        new Row(STRINGS, "read", OUR_ORDERED).on(ASCII, MEDIUM).at(SWEEP),
        new Row(HASHED, "read", ALL_HASHED).on(LONG, MEDIUM).at(SWEEP),
        new Row(HASHED, "write", OUR_HASHED).on(LONG, MEDIUM),
        queues(),
        Choosing.timeouts(),
        Choosing.takeAndOffer(
            "Priority queues",
            10_000,
            BlockingBenchmark.Kind.JDK_PRIORITY,
            BlockingBenchmark.Kind.PRIORITY),
        words(LARGE),
        memory(ORDERED, ALL_ORDERED, FULL).on(LONG, MEDIUM),
        memory(HASHED, ALL_HASHED, FULL).on(LONG, MEDIUM),
        queueMemory(),
        wordsMemory(),
        latency(ORDERED, "write", OUR_ORDERED).on(LONG, MEDIUM),
        hotKey());
  }

  static List<Row> full() {
    return Stream.of(ordered(), strings(), otherUses(), hashed(), expander(), gauges(), latencies())
        .flatMap(List::stream)
        .collect(Collectors.toList());
  }

  static Row memory(String family, List<Contender> contenders, History history) {
    String label = history == WHOLE ? "a whole map" : Text.word(history);
    return weight(family + ": bytes per entry", "bytes", contenders)
        .named(label)
        .with("history", history);
  }

  private static List<Row> ordered() {
    return List.of(
        new Row(ORDERED, "get", TREES).on(LONG, LARGE),
        new Row(ORDERED, "read", TREES).on(LONG, LARGE).at(SWEEP),
        new Row(ORDERED, "write", TREES).on(LONG, LARGE).at(SWEEP),
        new Row(ORDERED, "read", TREES).on(OPAQUE, LARGE),
        new Row(ORDERED, "write", TREES).on(OPAQUE, LARGE),
        new Row(ORDERED, "read", TREES).on(LONG, SMALL),
        new Row(ORDERED, "write", TREES).on(LONG, SMALL),
        new Row(ORDERED, "scanUp", TREES).on(LONG, MEDIUM).laidOut(SCATTERED),
        new Row(ORDERED, "scanUp", TREES).on(LONG, MEDIUM).laidOut(IN_KEY_ORDER),
        new Row(ORDERED, "scanDown", TREES).on(LONG, MEDIUM).laidOut(SCATTERED),
        new Row(ORDERED, "scanDown", TREES).on(LONG, MEDIUM).laidOut(IN_KEY_ORDER),
        new Row(ORDERED, "window", ALL_ORDERED).on(LONG, MEDIUM).fixed());
  }

  private static List<Row> strings() {
    return List.of(
        new Row(STRINGS, "read", ALL_ORDERED).on(ASCII, TEXTS).at(SWEEP),
        new Row(STRINGS, "write", ALL_ORDERED).on(ASCII, TEXTS),
        new Row(STRINGS, "read", ALL_ORDERED).on(URL, TEXTS),
        new Row(STRINGS, "read", OUR_ORDERED).on(NON_LATIN, TEXTS),
        new Row(STRINGS, "read", OUR_ORDERED).on(ASCII, SMALL),
        new Row(STRINGS, "write", OUR_ORDERED).on(ASCII, SMALL),
        new Row(STRINGS, "scanUp", OUR_ORDERED).on(ASCII, MEDIUM).laidOut(SCATTERED),
        new Row(STRINGS, "scanUp", OUR_ORDERED).on(ASCII, MEDIUM).laidOut(IN_KEY_ORDER),
        new Row(STRINGS, "scanDown", OUR_ORDERED).on(ASCII, MEDIUM).laidOut(SCATTERED),
        new Row(STRINGS, "scanDown", OUR_ORDERED).on(ASCII, MEDIUM).laidOut(IN_KEY_ORDER));
  }

  private static List<Row> otherUses() {
    return List.of(
        zipf(OTHER_USES, TWO_TREES),
        tinyMaps(OTHER_USES, OUR_ORDERED),
        new Row(OTHER_USES, "read", TWO_TREES)
            .on(LONG, LARGE)
            .with("polluted", true)
            .named("read, after other key types"),
        new Row(OTHER_USES, "overwrite", TWO_TREES).on(LONG, MEDIUM),
        new Row(OTHER_USES, "write", TWO_TREES).on(OPAQUE, SMALL),
        new Row(OTHER_USES, "first", TWO_TREES).on(LONG, MEDIUM));
  }

  private static List<Row> hashed() {
    List<Contender> resizable = List.of(HASH_MAP, RESIZABLE);
    List<Contender> sets = List.of(HASH_SET, RESIZABLE_SET);
    return List.of(
        new Row(HASHED, "read", ALL_HASHED).on(LONG, LARGE).at(SWEEP),
        new Row(HASHED, "write", ALL_HASHED).on(LONG, LARGE),
        zipf(HASHED, OUR_HASHED),
        tinyMaps(HASHED, OUR_HASHED),
        sized("read"),
        sized("write"),
        new Row(HASHED, "read", resizable).on(URL, TEXTS),
        new Row(HASHED, "write", resizable).on(LONG, SMALL),
        new Row(HASHED, "byHandle", List.of(HASH_MAP, HASH_TRIE))
            .on(LONG, LARGE)
            .fixed()
            .named("handle against replace"),
        new Row("Hashed sets", "read", sets).on(LONG, LARGE),
        new Row("Hashed sets", "write", sets).on(LONG, LARGE));
  }

  private static List<Row> expander() {
    return List.of(queues().at(SWEEP), words(LARGE).at(SWEEP), words(1_000));
  }

  private static List<Row> gauges() {
    List<Contender> trees = List.of(SKIP_LIST, SKIP_TREE, SNAP_TREE);
    return List.of(
        memory(ORDERED, ALL_ORDERED, FULL).on(LONG, MEDIUM),
        memory(ORDERED, trees, FULL).on(OPAQUE, MEDIUM),
        memory(ORDERED, OUR_ORDERED, FULL).on(NON_LATIN, MEDIUM),
        memory(ORDERED, trees, CHURNED).on(LONG, 20_000),
        memory(ORDERED, trees, DRAINED).on(LONG, MEDIUM),
        memory(ORDERED, OUR_ORDERED, DRAINED).on(ASCII, MEDIUM),
        memory(ORDERED, OUR_ORDERED, DRAINED).on(URL, MEDIUM),
        memory(ORDERED, ALL_ORDERED, WHOLE).on(LONG, 0).fixed(),
        memory(ORDERED, ALL_ORDERED, WHOLE).on(LONG, 8).fixed(),
        memory(HASHED, OUR_HASHED, FULL).on(LONG, LARGE),
        memory(HASHED, OUR_HASHED, CHURNED).on(LONG, 100_000),
        memory(HASHED, OUR_HASHED, DRAINED).on(LONG, LARGE),
        memory(HASHED, OUR_HASHED, WHOLE).on(LONG, 0).fixed(),
        memory(HASHED, OUR_HASHED, WHOLE).on(LONG, 8).fixed(),
        queueMemory(),
        wordsMemory(),
        longestPut());
  }

  static Row longestPut() {
    return gauge(HASHED + ": the longest put, in microseconds", "longestPut", OUR_HASHED)
        .named("growing to 4,000,000")
        .taking(15, 2);
  }

  private static List<Row> latencies() {
    return List.of(
        latency(ORDERED, "write", OUR_ORDERED).on(LONG, MEDIUM),
        latency(HASHED, "write", OUR_HASHED).on(LONG, MEDIUM),
        hotKey(),
        latency(QUEUES, "offerAndPoll", ALL_QUEUES).named("offer and poll").at(CROWD));
  }

  private static Row zipf(String table, List<Contender> contenders) {
    return new Row(table, "read", contenders)
        .on(LONG, LARGE)
        .with("skew", 0.99)
        .named("read, Zipf");
  }

  private static Row tinyMaps(String table, List<Contender> contenders) {
    return new Row(table, "readTiny", contenders).on(LONG, 8).fixed().named("read, 100,000 maps");
  }

  private static Row sized(String load) {
    return new Row(HASHED, load, List.of(HASH_MAP, WAIT_FREE))
        .on(LONG, LARGE)
        .with("sized", true)
        .named(load + ", given the size");
  }

  private static Row queues() {
    return new Row(QUEUES, "offerAndPoll", ALL_QUEUES).named("offer and poll");
  }

  private static Row words(int size) {
    return new Row(WORDS, "transfer", ALL_WORDS)
        .with("size", size)
        .named(Text.format("4 of %,d words", size));
  }

  static Row queueMemory() {
    return weight(QUEUES + ": bytes per element", "bytesPerElement", ALL_QUEUES)
        .named("1,000,000 at rest");
  }

  static Row wordsMemory() {
    return weight(WORDS + ": bytes per word", "bytesPerWord", ALL_WORDS).named("1,000,000 at rest");
  }

  private static Row hotKey() {
    return latency(HASHED, "hotPut", List.of(HASH_MAP, RESIZABLE_WAIT_FREE, WAIT_FREE))
        .named("put on one hot key")
        .at(CROWD);
  }

  static Row weight(String table, String method, List<? extends Entrant> entrants) {
    return gauge(table, method, entrants).weighing();
  }

  static Row gauge(String table, String method, List<? extends Entrant> entrants) {
    return new Row(table, method, entrants).as(GAUGE).taking(1, 2);
  }

  private static Row latency(String family, String method, List<? extends Entrant> entrants) {
    return new Row(family + ": latency", method, entrants).as(LATENCY);
  }
}

package io.github.unlatched.jmh.report;

import static io.github.unlatched.jmh.Contender.BURST_TRIE;
import static io.github.unlatched.jmh.Contender.COMPACT;
import static io.github.unlatched.jmh.Contender.COMPACT_SET;
import static io.github.unlatched.jmh.Contender.CTRIE;
import static io.github.unlatched.jmh.Contender.HASH_MAP;
import static io.github.unlatched.jmh.Contender.HASH_SET;
import static io.github.unlatched.jmh.Contender.HASH_TRIE;
import static io.github.unlatched.jmh.Contender.NON_BLOCKING;
import static io.github.unlatched.jmh.Contender.RESIZABLE;
import static io.github.unlatched.jmh.Contender.RESIZABLE_SET;
import static io.github.unlatched.jmh.Contender.SKIP_LIST;
import static io.github.unlatched.jmh.Contender.SKIP_TREE;
import static io.github.unlatched.jmh.Contender.WAIT_FREE;
import static io.github.unlatched.jmh.TimersBenchmark.Kind.BLOCKING;
import static io.github.unlatched.jmh.TimersBenchmark.Kind.NUMBERED_SET;
import static io.github.unlatched.jmh.TimersBenchmark.Kind.PRIORITY_QUEUE;

import io.github.unlatched.jmh.BlockingBenchmark;
import io.github.unlatched.jmh.Contender;
import io.github.unlatched.jmh.HashedUse;
import io.github.unlatched.jmh.Keys;
import io.github.unlatched.jmh.Layout;
import io.github.unlatched.jmh.MemoryBenchmark.History;
import io.github.unlatched.jmh.QueueBenchmark;
import io.github.unlatched.jmh.TimeoutsBenchmark;
import io.github.unlatched.jmh.TimersBenchmark;
import io.github.unlatched.jmh.WordsBenchmark;
import java.util.ArrayList;
import java.util.List;

/** The rows that tell when to choose a collection other than the skip tree's map and set. */
final class Choosing {
  private static final int LARGE = 1_000_000;

  private Choosing() {}

  static List<Row> trie() {
    String ours = "Burst trie against the skip tree";
    String jdks = "Burst trie against the JDK";
    List<Contender> trees = List.of(SKIP_TREE, BURST_TRIE);
    List<Contender> withJdk = List.of(SKIP_LIST, BURST_TRIE);
    return List.of(
        new Row(ours, "get", trees).on(Keys.PATH, 400_000),
        new Row(ours, "write", trees).on(Keys.PATH, 400_000),
        new Row(ours, "scanUp", trees).on(Keys.PATH, 400_000).laidOut(Layout.SCATTERED),
        new Row(ours, "scanUp", trees).on(Keys.PATH, 400_000).laidOut(Layout.IN_KEY_ORDER),
        new Row(jdks, "read", List.of(SKIP_LIST, BURST_TRIE, SKIP_TREE))
            .on(Keys.CLASS_NAME, 12_000),
        new Row(jdks, "write", withJdk).on(Keys.ASCII, 500),
        new Row(jdks, "window", withJdk).on(Keys.LONG, 200_000),
        new Row(jdks, "bothEnds", withJdk).on(Keys.ASCII, 20_000));
  }

  static List<Row> hashed() {
    List<Contender> maps =
        List.of(HASH_MAP, RESIZABLE, COMPACT, WAIT_FREE, HASH_TRIE, NON_BLOCKING, CTRIE);
    return hashed("Hashed maps", maps);
  }

  static List<Row> buckets() {
    String table = "Lists and arrays";
    List<Contender> sets = List.of(HASH_SET, RESIZABLE_SET, COMPACT_SET);
    List<Row> rows = hashed(table, List.of(HASH_MAP, RESIZABLE, COMPACT));
    rows.add(new Row(table + " in sets", "read", sets).on(Keys.LONG, LARGE));
    rows.add(new Row(table + " in sets", "write", sets).on(Keys.LONG, LARGE));
    return rows;
  }

  private static List<Row> hashed(String table, List<Contender> maps) {
    List<Row> rows = new ArrayList<>();
    for (HashedUse use : HashedUse.values()) {
      rows.add(
          new Row(table, "hashed", maps)
              .with("use", use)
              .named(Text.word(use) + ": " + use.title)
              .taking(5.5, 3)
              .sharingFork()
              .averaged());
    }
    rows.add(new Row("Ids", "fillInOrder", maps).named("fill 1,000,000 in order"));
    rows.add(Catalogue.memory(table, maps, History.FULL).on(Keys.LONG, LARGE));
    rows.add(Catalogue.memory(table, maps, History.CHURNED).on(Keys.LONG, 100_000));
    rows.add(Catalogue.memory(table, maps, History.DRAINED).on(Keys.LONG, LARGE));
    rows.add(Catalogue.longestPut());
    return rows;
  }

  static List<Row> blockingQueues() {
    List<Row> rows = new ArrayList<>();
    rows.add(timeouts());
    rows.addAll(
        blocking(
            "Priority queues",
            BlockingBenchmark.Kind.JDK_PRIORITY,
            BlockingBenchmark.Kind.PRIORITY));
    rows.addAll(
        blocking("Delay queues", BlockingBenchmark.Kind.JDK_DELAY, BlockingBenchmark.Kind.DELAY));
    return rows;
  }

  private static List<Row> blocking(String table, BlockingBenchmark.Kind... queues) {
    return List.of(
        takeAndOffer(table, LARGE, queues),
        takeAndOffer(table, 10_000, queues),
        new Row(table, "handOver", List.of(queues)).named("there and back through empty queues"));
  }

  static Row timeouts() {
    return new Row("Timeouts", "cancelOrExpire", List.of(TimeoutsBenchmark.Kind.values()))
        .named("nine in ten of 100,000 cancelled");
  }

  static Row takeAndOffer(String table, int size, BlockingBenchmark.Kind... queues) {
    return new Row(table, "takeAndOffer", List.of(queues))
        .with("size", size)
        .named(Text.format("take and offer, on %,d", size));
  }

  static List<Row> queues() {
    return List.of(
        timers(10_000),
        timers(LARGE),
        new Row("Timers that are cancelled", "fireOrCancel", List.of(BLOCKING, PRIORITY_QUEUE))
            .with("size", 100_000)
            .named("one in ten of 100,000"),
        timerMemory(10_000),
        timerMemory(LARGE),
        new Row(
                "Queues",
                "offerAndPoll",
                List.of(QueueBenchmark.Kind.JDK, QueueBenchmark.Kind.EXPANDER))
            .named("offer and poll"),
        Catalogue.queueMemory(),
        new Row("Multi-word CAS", "transfer", List.of(WordsBenchmark.Kind.values()))
            .with("size", 1_000)
            .named("4 of 1,000 words"),
        Catalogue.wordsMemory());
  }

  private static Row timers(int size) {
    return new Row("Timers", "fire", List.of(TimersBenchmark.Kind.values()))
        .with("size", size)
        .named(Text.format("%,d pending", size));
  }

  private static Row timerMemory(int size) {
    return Catalogue.weight(
            "Timers: bytes per element",
            "bytesPerTimer",
            List.of(NUMBERED_SET, PRIORITY_QUEUE, BLOCKING))
        .with("size", size)
        .named(Text.format("%,d pending", size));
  }
}

package io.github.unlatched.jmh.report;

import static io.github.unlatched.jmh.Contender.BURST_TRIE;
import static io.github.unlatched.jmh.Contender.HASH_MAP;
import static io.github.unlatched.jmh.Contender.HASH_TRIE;
import static io.github.unlatched.jmh.Contender.RESIZABLE;
import static io.github.unlatched.jmh.Contender.SKIP_LIST;
import static io.github.unlatched.jmh.Contender.SKIP_TREE;
import static io.github.unlatched.jmh.Contender.WAIT_FREE;
import static io.github.unlatched.jmh.TimersBenchmark.Kind.BLOCKING;
import static io.github.unlatched.jmh.TimersBenchmark.Kind.NUMBERED_SET;
import static io.github.unlatched.jmh.TimersBenchmark.Kind.PRIORITY_QUEUE;

import io.github.unlatched.jmh.Contender;
import io.github.unlatched.jmh.Keys;
import io.github.unlatched.jmh.Layout;
import io.github.unlatched.jmh.MemoryBenchmark.History;
import io.github.unlatched.jmh.QueueBenchmark;
import io.github.unlatched.jmh.TimersBenchmark;
import io.github.unlatched.jmh.WordsBenchmark;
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
    String table = "Hashed maps";
    List<Contender> maps = List.of(HASH_MAP, RESIZABLE, WAIT_FREE, HASH_TRIE);
    return List.of(
        new Row(table, "read", maps).on(Keys.LONG, LARGE),
        new Row(table, "write", maps).on(Keys.LONG, LARGE),
        new Row(table, "write", maps).on(Keys.LONG, 500),
        new Row(table, "fillInOrder", maps).named("id, 1,000,000: fill in order"),
        new Row(table, "getInOrder", maps).named("id, 1,000,000: get in order"),
        new Row(table, "iterateAll", maps).on(Keys.LONG, LARGE).named("iterate all"),
        Catalogue.memory(table, maps, History.FULL).on(Keys.LONG, LARGE),
        Catalogue.memory(table, maps, History.CHURNED).on(Keys.LONG, 100_000),
        Catalogue.memory(table, maps, History.DRAINED).on(Keys.LONG, LARGE),
        Catalogue.longestPut());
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

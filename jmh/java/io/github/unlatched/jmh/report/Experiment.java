package io.github.unlatched.jmh.report;

import static io.github.unlatched.jmh.Contender.BURST_TRIE;
import static io.github.unlatched.jmh.Contender.BURST_TRIE_SET;
import static io.github.unlatched.jmh.Contender.COMPACT_SET;
import static io.github.unlatched.jmh.Contender.CTRIE;
import static io.github.unlatched.jmh.Contender.DENSE_SET;
import static io.github.unlatched.jmh.Contender.HASH_MAP;
import static io.github.unlatched.jmh.Contender.HASH_SET;
import static io.github.unlatched.jmh.Contender.HASH_TRIE;
import static io.github.unlatched.jmh.Contender.NON_BLOCKING;
import static io.github.unlatched.jmh.Contender.RESIZABLE;
import static io.github.unlatched.jmh.Contender.RESIZABLE_SET;
import static io.github.unlatched.jmh.Contender.RESIZABLE_WAIT_FREE_SET;
import static io.github.unlatched.jmh.Contender.SKIP_LIST;
import static io.github.unlatched.jmh.Contender.SKIP_LIST_SET;
import static io.github.unlatched.jmh.Contender.SKIP_TREE;
import static io.github.unlatched.jmh.Contender.SKIP_TREE_SET;
import static io.github.unlatched.jmh.Contender.SNAP_TREE;
import static io.github.unlatched.jmh.Contender.WAIT_FREE;
import static io.github.unlatched.jmh.report.Row.Threads.SWEEP;
import static io.github.unlatched.jmh.report.Row.Threads.THRONG;

import io.github.unlatched.jmh.AtomicBenchmark;
import io.github.unlatched.jmh.Contender;
import io.github.unlatched.jmh.Entrant;
import io.github.unlatched.jmh.Keys;
import io.github.unlatched.jmh.MemoryBenchmark.History;
import io.github.unlatched.jmh.RankBenchmark;
import io.github.unlatched.jmh.TimersBenchmark;
import io.github.unlatched.jmh.search.SearchBenchmark.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * The long runs that a user asks for by name, most of them from the papers. Where the dissertation
 * has two figures, the first is from its Sun Fire T1000 and the second from its Xeon L5430.
 */
enum Experiment {
  EVERYDAY("the uses of compare, a few more, and a cold start", Swap::everyday),
  HEADLINE("large maps, strings, timers and memory, as in the README", Swap::headline),
  KEYS("the skip tree in your own orders: guessed, learned, built or none", Swap::ownOrders),
  SNAPSHOTS("snapshots, batches and ranks on the skip tree", Experiment::snapshots),
  TRIE("the burst trie on long and real prefixes, and at its ends", Choosing::trie),
  HASHED("the hashed maps on thirteen uses, beside JCTools' and the Ctrie", Choosing::hashed),
  BUCKETS("the resizable tables with lists, and with compact arrays", Choosing::buckets),
  QUEUES("timers, the wait-free queue and the multi-word CAS", Choosing::queues),
  BLOCKING("the blocking priority and delay queues", Choosing::blockingQueues),
  SETS("the dissertation's integer sets, with its dense skip tree", Experiment::sets),
  ITERATION("its iteration under contention", Experiment::iteration),
  STRINGS("its string sets", Experiment::strings),
  BRANCH_AND_BOUND("its four solvers and its synthetic application", Experiment::searches),
  FREEZABLE_SETS("the half-full tables of Liu, Zhang and Spear", Experiment::freezableSets),
  WAIT_FREE_TABLE("the 88/10/2 mix of Dechev, LaBorde and Feldman", Experiment::waitFreeTable),
  HASH_TRIE_MIXES("the six mixes of Areias and Rocha", Experiment::hashTrieMixes),
  BURSTS("the burst trie's memory from 100,000 to 5,000,000 keys", Experiment::bursts),
  SCALE(
      "reads at 1,000,000 and 10,000,000 entries",
      () -> atScale((table, maps) -> new Row(table, "read", maps))),
  SCALE_MEMORY(
      "memory at those sizes",
      () -> atScale((table, maps) -> Catalogue.memory(table, maps, History.FULL)));

  private static final long ALL_INTEGERS = 1L << 32;

  final String summary;
  final Supplier<List<Row>> rows;

  Experiment(String summary, Supplier<List<Row>> rows) {
    this.summary = summary;
    this.rows = rows;
  }

  private static List<Row> snapshots() {
    List<Contender> maps = List.of(Contender.SNAP_TREE, SKIP_TREE, SKIP_LIST);
    List<AtomicBenchmark.Way> ways = List.of(AtomicBenchmark.Way.values());
    return List.of(
        new Row("Consistent scans", "writeBesideScans", maps)
            .on(Keys.LONG, 1_000_000)
            .withBackgroundThread()
            .named("write, beside a thread that scans"),
        new Row("At one instant", "readHundred", ways)
            .on(Keys.LONG, 1_000_000)
            .named("read 100 entries"),
        new Row("At one instant", "putTen", ways).on(Keys.LONG, 1_000_000).named("put 10 keys"),
        new Row(
                "A first rank",
                "ask",
                List.of(RankBenchmark.Way.HEAD_SIZE, RankBenchmark.Way.FIRST_RANK))
            .on(Keys.LONG, 1_000_000)
            .named("one key's place"),
        new Row(
                "Later ranks",
                "ask",
                List.of(
                    RankBenchmark.Way.GET,
                    RankBenchmark.Way.LATER_RANK,
                    RankBenchmark.Way.ENTRY_AT))
            .on(Keys.LONG, 1_000_000)
            .named("on one snapshot"),
        Catalogue.gauge("Clearing a range, in microseconds", "clearRange", ways)
            .named("100,000 of 1,000,000 longs")
            .taking(8, 2));
  }

  private static List<Row> sets() {
    List<Contender> sets = List.of(SKIP_LIST_SET, SKIP_TREE_SET, DENSE_SET);
    List<Row> rows = thesisTrials("Integer sets", sets, Keys.INTEGER, 500, 200_000, ALL_INTEGERS);
    rows.get(0).reported("tree 0.87; dense 0.73 (T1000)");
    rows.get(1).reported("tree 1.0; dense 0.05 to 0.07 (T1000)");
    rows.get(4).reported("tree 2.29 / 1.99; dense 1.44 / 1.55");
    rows.get(5).reported("tree 1.81 / 1.25; dense 1.18 (T1000)");
    return rows;
  }

  private static List<Row> iteration() {
    return List.of(
        new Row(
                "Iteration under contention",
                "iterate",
                List.of(SKIP_LIST_SET, SKIP_TREE_SET, SNAP_TREE))
            .named("5,000,000 integers")
            .growing()
            .onWorkers()
            .at(SWEEP)
            .taking(12, 2)
            .reported("tree 1.18 alone, 1.97 contended; SnapTree 0.71, 1.25"));
  }

  private static List<Row> strings() {
    List<Contender> sets = List.of(SKIP_LIST_SET, SKIP_TREE_SET, BURST_TRIE_SET);
    List<Row> rows = thesisTrials("String sets", sets, Keys.ASCII, 500, ALL_INTEGERS);
    rows.forEach(row -> row.reported("trie 3.5 / 2.8 of the next best, over all rows"));
    return rows;
  }

  private static List<Row> searches() {
    return List.of(
        search(Problem.PUZZLE, "up to 2.3 / 2.4"),
        search(Problem.COLOURING, "up to 1.5 / 3.1"),
        search(Problem.SALESMAN, "no gain"),
        search(Problem.KNAPSACK, "no gain"),
        search(Problem.UNIFORM, "1.25 / 1.79"),
        search(Problem.MONOTONIC, "2.21 / 2.67"),
        search(Problem.RESTRICTED, "0.33 / 0.85"));
  }

  private static List<Row> freezableSets() {
    List<Contender> sets = List.of(HASH_SET, RESIZABLE_SET, COMPACT_SET, RESIZABLE_WAIT_FREE_SET);
    List<Row> rows = new ArrayList<>();
    for (int range : new int[] {256, 65_536}) {
      for (String load : List.of("read", "churn")) {
        rows.add(
            new Row("Freezable sets", load, sets)
                .on(Keys.INTEGER, range / 2)
                .at(SWEEP)
                .reported("mostly ahead of a split-ordered list"));
      }
    }
    return rows;
  }

  private static List<Row> waitFreeTable() {
    return List.of(
        new Row("Wait-free table", "growth", List.of(HASH_MAP, WAIT_FREE, NON_BLOCKING))
            .named("88/10/2, growing to 5,000,000")
            .onWorkers()
            .at(SWEEP)
            .taking(30, 2)
            .reported("1.22 of TBB's map; 3.44 of other non-blocking ones"),
        new Row("Wait-free table", "typical", List.of(HASH_MAP, WAIT_FREE, NON_BLOCKING, CTRIE))
            .on(Keys.LONG, 1_000_000)
            .named("88/10/2")
            .growing());
  }

  private static List<Row> hashTrieMixes() {
    return List.of(
        mix(0, 100, "1.22"),
        mix(100, 0, "0.41"),
        mix(0, 0, "0.54"),
        mix(30, 60, "1.17"),
        mix(70, 20, "0.71"),
        mix(50, 25, "0.63"));
  }

  private static List<Row> bursts() {
    List<Row> rows = new ArrayList<>();
    for (Keys keys : List.of(Keys.ASCII, Keys.URL)) {
      for (int thousands : new int[] {100, 200, 350, 500, 650, 1_000, 2_000, 5_000}) {
        rows.add(
            Catalogue.memory("Bursts", List.of(SKIP_LIST, BURST_TRIE), History.FULL)
                .on(keys, 1000 * thousands));
      }
    }
    return rows;
  }

  private static List<Row> atScale(BiFunction<String, List<Contender>, Row> measure) {
    List<Contender> hashed = List.of(HASH_MAP, RESIZABLE, WAIT_FREE, HASH_TRIE);
    List<Row> rows = new ArrayList<>();
    for (int size : new int[] {1_000_000, 10_000_000}) {
      rows.add(measure.apply("Scale, ordered", Catalogue.OUR_ORDERED).on(Keys.LONG, size));
      rows.add(measure.apply("Scale, hashed", hashed).on(Keys.LONG, size));
    }
    return rows;
  }

  private static List<Row> thesisTrials(
      String table, List<Contender> sets, Keys keys, long... ranges) {
    List<Row> rows = new ArrayList<>();
    for (long range : ranges) {
      boolean isLarge = range == ALL_INTEGERS;
      String name = isLarge ? "2^32" : Text.format("%,d", range);
      for (int[] mix : new int[][] {{90, 9}, {33, 33}}) {
        rows.add(
            trial(table, sets, "range " + name + ": ", mix[0], mix[1])
                .with("keys", keys)
                .with("range", range)
                .at(THRONG)
                .taking(isLarge ? 40 : 6, keys == Keys.ASCII ? 4 : 2));
      }
    }
    return rows;
  }

  private static Row mix(int searches, int inserts, String atOneThread) {
    return trial("Hash trie mixes", List.of(HASH_MAP, HASH_TRIE), "", searches, inserts)
        .with("keys", Keys.LONG)
        .with("range", Long.MAX_VALUE)
        .with("operations", 1_000_000)
        .at(SWEEP)
        .reported(atOneThread + " at one thread");
  }

  private static Row trial(
      String table, List<Contender> sets, String start, int searches, int inserts) {
    int removals = 100 - searches - inserts;
    return new Row(table, "trial", sets)
        .named(Text.format("%ssearch %d, insert %d, remove %d", start, searches, inserts, removals))
        .with("searches", searches)
        .with("inserts", inserts)
        .onWorkers();
  }

  private static Row search(Problem problem, String figure) {
    List<Entrant> queues =
        List.of(SKIP_LIST_SET, SKIP_TREE_SET, TimersBenchmark.Kind.PRIORITY_QUEUE);
    return new Row("Branch and bound", "search", queues)
        .named(Text.word(problem))
        .with("problem", problem)
        .onWorkers()
        .at(SWEEP)
        .taking(8, 2)
        .reported(figure);
  }
}

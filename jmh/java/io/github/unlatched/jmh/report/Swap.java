package io.github.unlatched.jmh.report;

import static io.github.unlatched.jmh.Contender.BURST_TRIE;
import static io.github.unlatched.jmh.Contender.SKIP_LIST;
import static io.github.unlatched.jmh.Contender.SKIP_TREE;
import static io.github.unlatched.jmh.Contender.SNAP_TREE;
import static io.github.unlatched.jmh.Keys.LONG;
import static io.github.unlatched.jmh.Keys.OPAQUE;
import static io.github.unlatched.jmh.Keys.URL;
import static io.github.unlatched.jmh.MemoryBenchmark.History.FULL;

import io.github.unlatched.jmh.Contender;
import io.github.unlatched.jmh.Layout;
import io.github.unlatched.jmh.Use;
import java.util.ArrayList;
import java.util.List;

/** The rows that tell what putting a skip tree in the place of the JDK's map does for a program. */
final class Swap {
  static final String EVERYDAY = "Everyday uses";

  private static final String TABLE = "Ordered maps";
  private static final int LARGE = 1_000_000;
  private static final int MEDIUM = 200_000;
  private static final List<Contender> BOTH = List.of(SKIP_LIST, SKIP_TREE);

  private Swap() {}

  /** One row of each kind of use, won or lost. */
  static List<Row> comparison() {
    return List.of(
        new Row(TABLE, "get", BOTH).on(LONG, LARGE).meaning("lookups in a large map"),
        new Row(TABLE, "write", BOTH).on(LONG, LARGE).meaning("writes to a large map"),
        use(TABLE, Use.HALF_2000).meaning("updating 2,000 keys"),
        use(TABLE, Use.COUNTERS).meaning("a few dozen hot counters"),
        use(TABLE, Use.OPAQUE).meaning("your own key class as it is"),
        use(TABLE, Use.FIELDS).meaning("your own key class with a built order"),
        use(TABLE, Use.FIRST_KEY).meaning("firstKey"),
        use(TABLE, Use.RISING).meaning("adding rising keys"),
        use(TABLE, Use.TIMERS).meaning("a queue of timers"),
        use(TABLE, Use.ITERATE).meaning("iterating a small map"),
        scan(TABLE, BOTH, Layout.SCATTERED).on(LONG, MEDIUM),
        scan(TABLE, BOTH, Layout.IN_KEY_ORDER).on(LONG, MEDIUM),
        Catalogue.memory(TABLE, BOTH, FULL).on(LONG, MEDIUM).meaning("for long keys"),
        Catalogue.memory(TABLE, BOTH, FULL).on(OPAQUE, MEDIUM).meaning("for your own key class"));
  }

  /** A map holds half of the keys, so that the lookups that miss are of real keys too. */
  static List<Row> onOwnKeys(KeySource keys, boolean isComparison) {
    String table = "Ordered maps, your keys";
    List<Contender> maps =
        isComparison ? BOTH : List.of(SKIP_LIST, SKIP_TREE, BURST_TRIE, SNAP_TREE);
    int size = keys.count / 2;
    return List.of(
        new Row(table, "get", maps).on(keys, size).meaning("lookups"),
        new Row(table, "write", maps).on(keys, size).meaning("writes"),
        scan(table, maps, Layout.SCATTERED).on(keys, size),
        scan(table, maps, Layout.IN_KEY_ORDER).on(keys, size),
        Catalogue.memory(table, maps, FULL).on(keys, size).meaning("for these keys"));
  }

  static List<Row> everyday() {
    List<Row> rows = new ArrayList<>();
    for (Use use : Use.values()) {
      rows.add(use(EVERYDAY, use));
    }
    rows.add(
        new Row(EVERYDAY, "coldStart", BOTH).named("a cold start").onWorkers().cold().taking(2, 0));
    return rows;
  }

  /** The README's rows. Timers are the use in which the skip tree leaves a collector most to do. */
  static List<Row> headline() {
    List<Contender> withTrie = List.of(SKIP_LIST, SKIP_TREE, BURST_TRIE);
    return List.of(
        new Row(TABLE, "get", BOTH).on(LONG, LARGE),
        new Row(TABLE, "write", BOTH).on(LONG, LARGE),
        new Row(TABLE, "read", withTrie).on(URL, MEDIUM),
        use(TABLE, Use.TIMERS),
        Catalogue.memory(TABLE, BOTH, FULL).on(LONG, MEDIUM).repeated(),
        Catalogue.memory(TABLE, BOTH, FULL).on(OPAQUE, MEDIUM).repeated());
  }

  private static Row use(String table, Use use) {
    return new Row(table, "everyday", BOTH).with("use", use).named(use.title).taking(5.5, 1);
  }

  private static Row scan(String table, List<Contender> maps, Layout layout) {
    return new Row(table, "scanUp", maps).laidOut(layout).meaning("scans of a map " + layout.title);
  }
}

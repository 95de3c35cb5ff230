package io.github.unlatched.jmh.report;

import static io.github.unlatched.jmh.Keys.LONG;
import static io.github.unlatched.jmh.Keys.OPAQUE;
import static io.github.unlatched.jmh.Keys.URL;
import static io.github.unlatched.jmh.MemoryBenchmark.History.FULL;
import static io.github.unlatched.jmh.report.Catalogue.ALL_ORDERED;
import static io.github.unlatched.jmh.report.Catalogue.LARGE;
import static io.github.unlatched.jmh.report.Catalogue.MEDIUM;
import static io.github.unlatched.jmh.report.Catalogue.ORDERED;
import static io.github.unlatched.jmh.report.Catalogue.OUR_ORDERED;
import static io.github.unlatched.jmh.report.Catalogue.TWO_TREES;

import io.github.unlatched.jmh.Contender;
import io.github.unlatched.jmh.Layout;
import io.github.unlatched.jmh.Use;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;

/** The rows that tell what putting a skip tree in the place of the JDK's map does for a program. */
final class Swap {
  private static final String EVERYDAY = "Everyday uses";
  private static final String FURTHER = "Further uses";

  private Swap() {}

  /** Returns the everyday uses, or else rows that can take any keys and size; and the memory. */
  static List<Row> comparison(boolean isOfUses) {
    List<Row> rows = new ArrayList<>();
    if (isOfUses) {
      Use.everyday().forEach(use -> rows.add(everyday(use).meaning(Text.word(use))));
    } else {
      rows.add(
          new Row(ORDERED, "get", TWO_TREES).on(LONG, LARGE).meaning("lookups in a large map"));
      rows.add(
          new Row(ORDERED, "write", TWO_TREES).on(LONG, LARGE).meaning("writes to a large map"));
      rows.add(scan(ORDERED, TWO_TREES, Layout.SCATTERED).on(LONG, MEDIUM));
      rows.add(scan(ORDERED, TWO_TREES, Layout.IN_KEY_ORDER).on(LONG, MEDIUM));
    }
    rows.add(Catalogue.memory(ORDERED, TWO_TREES, FULL).on(LONG, MEDIUM).meaning("for long keys"));
    rows.add(
        Catalogue.memory(ORDERED, TWO_TREES, FULL)
            .on(OPAQUE, MEDIUM)
            .meaning("for your own key class"));
    return rows;
  }

  static List<Row> onOwnKeys(KeySource keys, boolean isComparison) {
    String table = ORDERED + ", your keys";
    List<Contender> maps = isComparison ? TWO_TREES : ALL_ORDERED;
    int size = keys.mapSize();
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
      rows.add(Use.everyday().contains(use) ? everyday(use) : use(FURTHER, use).sharingFork());
    }
    rows.add(
        new Row(FURTHER, "coldStart", TWO_TREES)
            .named("a cold start")
            .onWorkers()
            .cold()
            .taking(2, 0));
    return rows;
  }

  static List<Row> ownOrders() {
    List<Row> rows = new ArrayList<>();
    for (Use use : EnumSet.range(Use.LONG_LAMBDA, Use.OPAQUE_200K)) {
      rows.add(use("Only the class name changed", use).sharingFork());
    }
    rows.add(use("Only the class name changed", Use.UNGUESSABLE).sharingFork());
    for (Use use :
        List.of(
            Use.OPAQUE_LEARNED,
            Use.COMPARING_LEARNED,
            Use.FIELDS,
            Use.SHARED_70,
            Use.SHARED_2000)) {
      rows.add(use("In a learned or built order", use).sharingFork());
    }
    List<Contender> maps =
        List.of(
            Contender.SKIP_LIST,
            Contender.SKIP_TREE,
            Contender.SKIP_TREE_LEARNED,
            Contender.SNAP_TREE);
    rows.add(new Row(ORDERED, "read", maps).on(OPAQUE, LARGE));
    rows.add(Catalogue.memory(ORDERED, maps, FULL).on(OPAQUE, MEDIUM));
    return rows;
  }

  /** The README's rows. Timers are the use in which the skip tree leaves a collector most to do. */
  static List<Row> headline() {
    return List.of(
        new Row(ORDERED, "get", TWO_TREES).on(LONG, LARGE),
        new Row(ORDERED, "write", TWO_TREES).on(LONG, LARGE),
        new Row(ORDERED, "read", OUR_ORDERED).on(URL, MEDIUM),
        use(ORDERED, Use.TIMERS),
        Catalogue.memory(ORDERED, TWO_TREES, FULL).on(LONG, MEDIUM).repeated(),
        Catalogue.memory(ORDERED, TWO_TREES, FULL).on(OPAQUE, MEDIUM).repeated());
  }

  /**
   * Writes to a large map are checked. They leave the collector work to do beside the threads, and
   * a cache to fill again, and so could gain most from taking turns.
   */
  private static Row everyday(Use use) {
    Row row = use(EVERYDAY, use).sharingFork().averaged();
    return use == Use.OPAQUE_200K ? row.forChecks() : row;
  }

  private static Row use(String table, Use use) {
    return new Row(table, "everyday", TWO_TREES)
        .with("use", use)
        .named(Text.word(use) + ": " + use.title)
        .taking(5.5, 1);
  }

  private static Row scan(String table, List<Contender> maps, Layout layout) {
    return new Row(table, "scanUp", maps).laidOut(layout).meaning("scans of a map " + layout.title);
  }
}

package io.github.unlatched.jmh.report;

import io.github.unlatched.jmh.Entrant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The jobs that some choices come to. The entrants of a speed take turns in one JVM where they can.
 * A second fork waits for the whole first round, so that a slow spell of the machine does not fall
 * on one row alone.
 */
final class Plan {
  private static final int THRONG = 2048;

  /** The timed turns of an entrant. */
  private static final int ROUNDS = 40;

  private static final int HURRIED_ROUNDS = 8;

  final List<Job> jobs = new ArrayList<>();

  /** Who was left out, and why. */
  final Set<String> notes = new LinkedHashSet<>();

  private final Choices choices;
  private final int processors;

  Plan(Choices choices, int processors) {
    this.choices = choices;
    this.processors = processors;
    List<Row> rows = new ArrayList<>(chosenRows());
    rowToCheck(rows)
        .ifPresent(row -> Stream.of(Check.values()).forEach(check -> rows.add(check.of(row))));
    for (int fork = 1; fork <= choices.forks(); fork++) {
      for (List<Row> company : Line.grouped(rows, Row::company).values()) {
        add(company, fork);
      }
    }
    if (jobs.isEmpty()) {
      throw new Misuse("nothing to measure with these --collections, --keys and --experiment");
    }
  }

  private Collection<Row> chosenRows() {
    Map<String, Row> rows = new LinkedHashMap<>();
    for (Row listed : listedRows()) {
      for (Row row : variants(listed)) {
        row.entrants.removeIf(entrant -> !canRun(entrant, row));
        if (row.entrants.stream().anyMatch(entrant -> entrant.product() != null)) {
          // With other keys or sizes two rows may become one, with the entrants of both.
          Row first = rows.computeIfAbsent(row.table + row.title(), title -> row);
          List<Entrant> others = new ArrayList<>(row.entrants);
          others.removeAll(first.entrants);
          first.entrants.addAll(others);
        }
      }
    }
    return rows.values();
  }

  private List<Row> variants(Row listed) {
    List<Row> rows = listed.variants(choices.keys, choices.sizes);
    if (choices.collectors.isEmpty()) {
      return rows;
    }
    List<Row> all = new ArrayList<>();
    for (Row row : rows) {
      for (Collector collector : choices.collectors) {
        all.add(row.under(collector, choices.collectors.size() > 1));
      }
    }
    return all;
  }

  private List<Row> listedRows() {
    if (choices.keySource != null) {
      return Swap.onOwnKeys(choices.keySource, choices.isComparison);
    } else if (choices.experiments.isEmpty()) {
      return choices.isComparison
          ? Swap.comparison(choices.comparesUses())
          : choices.isQuick ? Catalogue.quick() : Catalogue.full();
    }
    List<Row> rows = new ArrayList<>();
    choices.experiments.forEach(experiment -> rows.addAll(experiment.rows.get()));
    return rows;
  }

  private boolean canRun(Entrant entrant, Row row) {
    if (entrant.product() != null && !choices.products.contains(entrant.product())) {
      return false;
    }
    Optional<String> obstacle = entrant.obstacle(row.keys);
    obstacle.ifPresent(reason -> notes.add("Skipped " + entrant.title() + ": " + reason + "."));
    return obstacle.isEmpty();
  }

  private Optional<Row> rowToCheck(List<Row> rows) {
    return rows.stream()
        .filter(row -> row.challenger().isPresent())
        .filter(row -> threadCounts(row).stream().anyMatch(threads -> isPaired(row, threads)))
        .min(Comparator.comparing(row -> !row.isForChecks));
  }

  /** With many threads to a processor, a turn would be over before most of them had run. */
  private boolean isPaired(Row row, int threads) {
    return row.isPairable() && threads <= 2 * processors;
  }

  private void add(List<Row> company, int fork) {
    Row first = company.get(0);
    if (fork > 1 && !isRepeated(first)) {
      return;
    }
    for (int threads : new TreeSet<>(threadCounts(first))) {
      if (isPaired(first, threads)) {
        jobs.add(new PairedJob(company, threads, fork, isHurried(first) ? HURRIED_ROUNDS : ROUNDS));
      } else {
        company.stream()
            .filter(row -> row.check != Check.NOISE)
            .forEach(row -> addSolos(row, threads, fork));
      }
    }
  }

  private void addSolos(Row row, int threads, int fork) {
    row.entrantsAt(threads).forEach(entrant -> jobs.add(new SoloJob(row, entrant, threads, fork)));
  }

  private boolean isRepeated(Row row) {
    if (row.check == Check.UNPAIRED) {
      return !choices.isComparison;
    }
    return row.kind == Row.Kind.SPEED || row.isRepeated;
  }

  /** A comparison spends its minutes on more forks of the uses, not on turns. */
  private boolean isHurried(Row row) {
    return choices.comparesUses() && row.sharesFork;
  }

  private Set<Integer> threadCounts(Row row) {
    if (row.check == Check.UNPAIRED) {
      NavigableSet<Integer> paired = new TreeSet<>(threadCounts(row.checked));
      return Set.of(Objects.requireNonNullElse(paired.floor(processors), paired.first()));
    } else if (row.kind == Row.Kind.GAUGE) {
      return Set.of(1);
    } else if (row.kind == Row.Kind.LATENCY) {
      int most = choices.threads.isEmpty() ? processors : Collections.max(choices.threads);
      return Set.of(row.threads == Row.Threads.CROWD ? 4 * processors : most);
    } else if (!choices.threads.isEmpty()) {
      return new TreeSet<>(choices.threads);
    } else if (choices.isComparison) {
      return Set.of(processors);
    }
    Set<Integer> counts = new TreeSet<>(List.of(1, processors));
    if (row.threads != Row.Threads.ENDS) {
      counts.add(2 * processors);
      // A quick report takes the same time on any number of processors.
      for (int count = 2; count < processors && !choices.isQuick; count *= 2) {
        counts.add(count);
      }
    }
    if (row.threads == Row.Threads.THRONG) {
      counts.add(THRONG);
    }
    return counts;
  }
}

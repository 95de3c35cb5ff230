package io.github.unlatched.jmh.report;

import io.github.unlatched.jmh.Entrant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The jobs that some choices come to. The entrants of a row take turns, and a second fork waits for
 * the whole first round, so that a slow spell of the machine does not fall on one entrant alone.
 */
final class Plan {
  private static final int THRONG = 2048;

  final List<Job> jobs = new ArrayList<>();

  /** Who was left out, and why. */
  final Set<String> notes = new LinkedHashSet<>();

  private final Choices choices;
  private final int processors;

  Plan(Choices choices, int processors) {
    this.choices = choices;
    this.processors = processors;
    Collection<Row> rows = chosenRows();
    for (int fork = 1; fork <= choices.forks(); fork++) {
      for (Row row : rows) {
        if (fork == 1 || row.kind == Row.Kind.SPEED || row.isRepeated) {
          add(row, fork);
        }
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
          ? Swap.comparison()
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

  private void add(Row row, int fork) {
    for (int threads : threadCounts(row)) {
      for (Entrant entrant : row.entrants) {
        if (threads == 1 || entrant.isThreadSafe()) {
          jobs.add(new Job(row, entrant, threads, fork));
        }
      }
    }
  }

  private Set<Integer> threadCounts(Row row) {
    if (row.kind == Row.Kind.GAUGE) {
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

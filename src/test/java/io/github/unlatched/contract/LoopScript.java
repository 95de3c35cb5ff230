package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Rule;
import io.github.unlatched.testing.Setup;
import io.github.unlatched.testing.Task;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The edits that a loop's body makes at each step, drawn beforehand so that two maps get the same.
 * Most are near the loop's place. No priority is used twice.
 */
final class LoopScript {
  private static final int GAP = 64;

  final Loop loop;
  final boolean descends;
  private final int size;
  private final boolean isRange;
  private final int low;
  private final int high;
  private final int editsPerStep;
  private final List<List<Edit>> steps = new ArrayList<>();
  private final TreeSet<Integer> model = new TreeSet<>();
  private final Set<Integer> used = new HashSet<>();
  private final List<Integer> steady;

  LoopScript(Setup setup, SplittableRandom random, int editsPerStep) {
    this.editsPerStep = editsPerStep;
    loop = Loop.values()[random.nextInt(Loop.values().length)];
    size = 2 + random.nextInt(random.nextBoolean() ? 12 : setup.many() / 2);
    descends = setup.isOrdered() && random.nextInt(3) == 0;
    isRange = setup.isOrdered() && random.nextInt(3) == 0;
    low = random.nextInt(1 + size / 3) * GAP - random.nextInt(2);
    high = (size - random.nextInt(1 + size / 3)) * GAP;
    for (int index = 0; index < size; index++) {
      model.add(index * GAP);
    }
    used.addAll(model);
    NavigableSet<Integer> range = isRange ? model.subSet(low, true, high, false) : model;
    NavigableSet<Integer> view = descends ? range.descendingSet() : range;
    steady = new ArrayList<>(view);
    draw(view, random);
  }

  /**
   * Whether the contract leaves no choice of visits. A range's streams prefetch only in the JDK.
   */
  boolean fixesVisits(Setup setup) {
    return setup.isOrdered() && editsPerStep == 1 && !descends && (!isRange || loop.prefetches());
  }

  Map<Task, Task> fill(Setup setup) {
    Map<Task, Task> map = setup.map(Rule.SOUND);
    for (int index = 0; index < size; index++) {
      Task task = new Task(index * GAP);
      map.put(task, task);
    }
    return map;
  }

  List<Edit> edits() {
    return steps.stream().flatMap(List::stream).collect(Collectors.toList());
  }

  /** Runs the loop, then any edits that it ended too soon for. Returns the names that it met. */
  List<Integer> play(Map<Task, Task> map) {
    List<Integer> visits = new ArrayList<>();
    loop.run(
        viewOf(map),
        (task, removal) -> {
          assertTrue(visits.size() < used.size(), "the loop goes on");
          if (visits.size() < steps.size()) {
            steps.get(visits.size()).forEach(edit -> edit.apply(map, task, removal));
          }
          visits.add(task.name);
        });
    steps.stream().skip(visits.size()).flatMap(List::stream).forEach(edit -> edit.apply(map));
    return visits;
  }

  void assertSteadyKeysMetOnce(List<Integer> visits, boolean inOrder) {
    List<Integer> met = new ArrayList<>(visits);
    met.retainAll(new HashSet<>(steady));
    if (!inOrder) {
      met.sort(null);
    }
    assertEquals(steady, met, "the keys left alone, in " + this);
  }

  @Override
  public String toString() {
    return loop + (descends ? " down" : "") + (isRange ? " over " + low + ".." + high : "");
  }

  private Map<Task, Task> viewOf(Map<Task, Task> map) {
    if (!isRange && !descends) {
      return map;
    }
    NavigableMap<Task, Task> whole = (NavigableMap<Task, Task>) map;
    NavigableMap<Task, Task> range =
        isRange ? whole.subMap(new Task(low), true, new Task(high), false) : whole;
    return descends ? range.descendingMap() : range;
  }

  private void draw(NavigableSet<Integer> view, SplittableRandom random) {
    double odds = random.nextDouble(0.1, 1);
    Integer place = view.isEmpty() ? null : view.first();
    while (place != null && steps.size() < 3 * size) {
      Integer prefetched = view.higher(place);
      List<Edit> edits = new ArrayList<>();
      for (int count = random.nextDouble() < odds ? editsPerStep : 0; count > 0; count--) {
        edits.add(drawEdit(view, place, random));
      }
      steps.add(edits);
      place = loop.prefetches() ? prefetched : view.higher(place);
    }
  }

  private Edit drawEdit(NavigableSet<Integer> view, int place, SplittableRandom random) {
    Integer next = view.higher(place);
    Integer[] choices = {
      null, model.floor(place), next, next, view.lower(place), model.ceiling(near(place, random))
    };
    Integer from = choices[random.nextInt(choices.length)];
    Integer to = random.nextInt(5) == 0 ? null : near(place, random);
    if (from != null) {
      model.remove(from);
      steady.remove(from);
    }
    // A loop may or may not see what lands before the first key ahead that is still there.
    Integer ahead = view.higher(place);
    boolean isMoot = to != null && to > place && (ahead == null || to < ahead);
    if (to == null || (editsPerStep == 1 && !descends && isMoot) || !used.add(to)) {
      return new Edit(from, null);
    }
    model.add(to);
    return new Edit(from, to);
  }

  private int near(int place, SplittableRandom random) {
    int reach = GAP * (random.nextInt(3) == 0 ? size : 4);
    return place + random.nextInt(-reach, reach);
  }

  /** Moves a task. Without a source it adds one, and without a target it removes one. */
  static final class Edit implements Serializable {
    private static final long serialVersionUID = 1;

    private final Integer from;
    private final Integer to;

    Edit(Integer from, Integer to) {
      this.from = from;
      this.to = to;
    }

    void apply(Map<Task, Task> map) {
      if (from != null) {
        Task task = map.remove(new Task(from));
        assertNotNull(task, () -> "lost " + from);
        land(map, task);
      } else if (to != null) {
        land(map, new Task(to));
      }
    }

    void apply(Map<Task, Task> map, Task current, Runnable removal) {
      if (from != null && current.name == from && current.priority == from) {
        removal.run();
        land(map, current);
      } else {
        apply(map);
      }
    }

    private void land(Map<Task, Task> map, Task task) {
      if (to != null) {
        task.priority = to;
        assertNull(map.put(task, task));
      }
    }
  }
}

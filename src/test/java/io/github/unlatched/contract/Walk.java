package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.OrderedSubject;
import io.github.unlatched.testing.Rule;
import io.github.unlatched.testing.Task;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.stream.Collectors;

/** A map and a traversal of it. Indexes and positions rise in the direction of travel. */
final class Walk {
  /** The distance between the tasks that a map starts with. */
  static final int GAP = 100;

  static final int FAR = 1_000 * GAP;

  final NavigableMap<Task, Task> view;
  final List<Task> tasks = new ArrayList<>();
  final List<Task> seen = new ArrayList<>();
  Iterator<Task> iterator;
  final int direction;
  private final int nodeSize;
  private final Set<Integer> removedNames = new HashSet<>();

  Walk(OrderedSubject subject, int direction, int nodeSize, int size) {
    this.nodeSize = nodeSize;
    this.direction = direction;
    NavigableMap<Task, Task> map = subject.map(Rule.SOUND, nodeSize);
    view = direction > 0 ? map : map.descendingMap();
    for (int index = 0; index < size; index++) {
      tasks.add(add(index * GAP));
    }
  }

  /** Leaves the iterator standing on a task, which it has prefetched. */
  Walk upTo(int index) {
    iterator = iterator == null ? view.keySet().iterator() : iterator;
    while (seen.size() < index) {
      meet(iterator.next());
    }
    return this;
  }

  /** The same. A write just before the last step makes it gather its witnesses anew. */
  Walk upTo(int index, boolean writes) {
    if (writes) {
      upTo(index - 1).view.replace(tasks.get(index - 1), probe(1));
    }
    return upTo(index);
  }

  Walk finish() {
    iterator.forEachRemaining(this::meet);
    return this;
  }

  void meet(Task task) {
    assertTrue(seen.size() < 500, "the traversal goes on");
    seen.add(task);
  }

  Task probe(int position) {
    return new Task(direction * position);
  }

  Task add(int position) {
    return put(probe(position), position);
  }

  Task put(Task task, int position) {
    task.priority = direction * position;
    assertNull(view.put(task, task));
    return task;
  }

  /** The same, at a position that may be taken. */
  void offer(Task task, int position) {
    task.priority = direction * position;
    view.put(task, task);
  }

  void offer(int position) {
    offer(probe(position), position);
  }

  void remove(int first, int end) {
    for (Task task : tasks.subList(first, end)) {
      assertNotNull(view.remove(task));
      removedNames.add(task.name);
    }
  }

  /** The same, for tasks that may have left already. */
  void discard(int first, int end) {
    for (Task task : tasks.subList(first, end)) {
      view.remove(task);
      removedNames.add(task.name);
    }
  }

  /** Discards some tasks, and offers them side by side from a position on. */
  void move(int first, int end, int position) {
    discard(first, end);
    for (int index = first; index < end; index++) {
      offer(tasks.get(index), position + index - first);
    }
  }

  void shift(int first, int end, int distance) {
    remove(first, end);
    tasks.subList(first, end).forEach(task -> put(task, direction * task.priority + distance));
  }

  /** Puts and removes hundreds of keys beside each of some tasks. */
  void churn(int first, int end) {
    for (int index = first; index < end; index++) {
      for (int round = 0; round < 260; round++) {
        view.remove(add(index * GAP - 1));
      }
    }
  }

  void churn(int index) {
    churn(index, index + 1);
  }

  int position(Task task) {
    return direction * task.priority;
  }

  /** Returns the positions that are now past the one at which a task started. */
  List<Integer> ahead(int index) {
    return positions(view.tailMap(probe(index * GAP), false).keySet().iterator());
  }

  /** Returns the positions that the iterator gives after the task that it has prefetched. */
  List<Integer> rest() {
    iterator.next();
    return positions(iterator);
  }

  List<Integer> positions(Iterator<Task> source) {
    List<Integer> positions = new ArrayList<>();
    while (source.hasNext()) {
      positions.add(position(source.next()));
      assertTrue(positions.size() < 1_000, "the iteration goes on");
    }
    return positions;
  }

  /**
   * The documented limit at its narrowest: a task has moved, and the 16 on both sides have left.
   */
  boolean hasNothingToGoBy(int own) {
    return position(tasks.get(own)) != own * GAP
        && tasks.subList(own - 16, own + 17).stream().allMatch(t -> removedNames.contains(t.name));
  }

  void assertUntouchedKeysAheadAreMet(int own, String cause) {
    List<Integer> met = rest();
    List<Integer> ahead = ahead(own);
    List.of(met, ahead).forEach(list -> list.removeIf(at -> at % GAP != 0));
    assertEquals(ahead, met, cause + ", " + this);
  }

  void assertSteadyKeysMetOnce() {
    assertEquals(steady(tasks), steady(seen), this::toString);
  }

  /** The iterator must give the task that it prefetched, and then all that are now past it. */
  void assertGoesOnAfter(int own, String scene) {
    List<Task> expected = new ArrayList<>(tasks.subList(0, own + 1));
    expected.addAll(view.tailMap(probe(own * GAP), false).keySet());
    assertEquals(expected, finish().seen, scene);
  }

  private List<Integer> steady(List<Task> some) {
    return some.stream()
        .map(task -> task.name)
        .filter(name -> name % GAP == 0 && !removedNames.contains(name))
        .collect(Collectors.toList());
  }

  @Override
  public String toString() {
    return "nodes of " + nodeSize + ", direction " + direction + ", met " + seen;
  }
}

package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.skiptree.Jobs.Job;
import io.github.unlatched.skiptree.Jobs.Model;
import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Schedules;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Timeline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Seeded schedules on tiny nodes that are full of ties. */
@Tag("slow")
class PriorityQueueRacesTest {
  private static final int SEEDS = Schedules.SEEDS / 4;
  private static final int RANKS = 4;

  @Test
  void callsAreLinearizableAndLeaveNothingBehind() {
    Schedules.forEach(
        SEEDS,
        (interleaver, random) -> {
          Scene scene = new Scene(random);
          List<Runnable> tasks = new ArrayList<>();
          for (int thread = 2 + random.nextInt(2); thread > 0; thread--) {
            tasks.add(scene.calls(1 + random.nextInt(3)));
          }
          interleaver.run(random, tasks);
          scene.check();
        });
  }

  @Test
  void othersFinishAtWhicheverStepAThreadStops() {
    for (int seed = 0; seed < Effort.of(120); seed++) {
      boolean hasStopped = true;
      for (int stop = 0; hasStopped; stop++) {
        Scene scene = new Scene(new SplittableRandom(seed));
        hasStopped = Steps.interrupt(stop, scene.calls(6), scene.calls(1));
        scene.check();
      }
    }
  }

  @Test
  void steadyElementsAreFoundAndIteratedOnceWhileOthersLeaveChangeAndReturn() {
    Schedules.forEach(
        SEEDS / 2,
        (interleaver, random) -> {
          Scene scene = new Scene(random);
          List<Job> steady = new ArrayList<>(scene.known);
          List<Runnable> tasks = new ArrayList<>();
          for (int thread = 0; thread < 2 && steady.size() > 2; thread++) {
            List<Job> own = List.of(steady.remove(random.nextInt(steady.size())), steady.remove(0));
            int rank = random.nextInt(RANKS);
            tasks.add(() -> own.forEach(job -> move(scene.queue, job, rank)));
          }
          tasks.add(
              () -> {
                List<Job> seen = new ArrayList<>();
                scene.queue.iterator().forEachRemaining(seen::add);
                seen.retainAll(steady);
                assertEquals(steady, seen);
                Collections.reverse(seen);
                seen.stream().limit(2).forEach(job -> assertTrue(scene.queue.contains(job)));
              });
          interleaver.run(random, tasks);
          Jobs.check(scene.queue, false);
          assertEquals(scene.known.size(), scene.queue.size());
        });
  }

  @Test
  void searchIsNotEndedByATieThatHasLeftAndRisen() {
    boolean hasStopped = true;
    for (int stop = 0; hasStopped; stop++) {
      ConcurrentPriorityQueue<Job> queue = Jobs.queue(16, false);
      List<Job> ties = Stream.generate(() -> new Job(1)).limit(12).collect(Collectors.toList());
      queue.addAll(ties);
      assertEquals(ties, List.copyOf(queue));
      hasStopped =
          Steps.interrupt(
              stop,
              () -> move(queue, ties.get(5), 9),
              () -> assertTrue(queue.contains(ties.get(9))));
    }
  }

  private static void move(ConcurrentPriorityQueue<Job> queue, Job job, int rank) {
    assertTrue(queue.remove(job));
    job.priority.id = rank;
    queue.offer(job);
  }

  private static final class Scene {
    final SplittableRandom random;
    final ConcurrentPriorityQueue<Job> queue;
    final List<Job> known;
    final Timeline<Model<Job>> timeline;

    Scene(SplittableRandom random) {
      this.random = random;
      queue = Jobs.queue(2 + random.nextInt(4), random.nextBoolean());
      random.ints(random.nextInt(14), 0, RANKS).forEach(rank -> queue.add(new Job(rank)));
      known = List.copyOf(queue);
      timeline = new Timeline<>(new Model<>(queue.comparator(), known), Model::copy);
    }

    Runnable calls(int count) {
      List<Runnable> calls = new ArrayList<>();
      for (int call = 0; call < count; call++) {
        calls.add(anyCall());
      }
      return () -> calls.forEach(Runnable::run);
    }

    Runnable anyCall() {
      Job fresh = new Job(random.nextInt(RANKS));
      Job old = known.isEmpty() ? fresh : known.get(random.nextInt(known.size()));
      Predicate<Job> isDue = job -> job.rank() <= fresh.rank();
      switch (random.nextInt(9)) {
        case 0:
          return () -> timeline.run("peek", queue::peek, Model::peek);
        case 1:
          return () -> timeline.run("poll", queue::poll, model -> model.pollIf(any -> true));
        case 2:
          return () -> timeline.run("pollIf", () -> queue.pollIf(isDue), it -> it.pollIf(isDue));
        case 3:
          return () ->
              timeline.run(
                  "has " + old, () -> queue.contains(old), it -> it.elements.contains(old));
        case 4:
        case 5:
          return () ->
              timeline.run("drop " + old, () -> queue.remove(old), it -> it.elements.remove(old));
        default:
          Job added = random.nextInt(4) == 0 ? old : fresh;
          return () -> timeline.run("add " + added, () -> queue.add(added), it -> it.offer(added));
      }
    }

    void check() {
      Jobs.check(queue, false);
      List<Job> left = List.copyOf(queue);
      Heap.assertHoldsOnly(queue, left, Job.class);
      timeline.assertLinearizable(model -> model.elements.equals(left));
    }
  }
}

package io.github.unlatched;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.resizable.ConcurrentResizableHashMap;
import io.github.unlatched.skiptree.ConcurrentPriorityQueue;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.ConcurrentSkipTreeSet;
import io.github.unlatched.testing.Manual;
import io.github.unlatched.testing.PlantedFailure;
import io.github.unlatched.testing.Steps;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Runs the recipes of the manual, each beside the mistake that it avoids. */
class RecipesTest {
  private final ConcurrentMap<String, CompletableFuture<String>> pages =
      new ConcurrentResizableHashMap<>();

  private final NavigableSet<Posting> index =
      new ConcurrentSkipTreeSet<>(
          KeyEncoding.comparingString((Posting posting) -> posting.word)
              .thenComparingLong(posting -> posting.id));

  private final ConcurrentPriorityQueue<Timer> timers =
      new ConcurrentPriorityQueue<>(
          KeyEncoding.comparingLong((Timer timer) -> timer.deadline)
              .thenComparingLong(timer -> timer.id));
  private final AtomicReference<ConcurrentSkipTreeMap<String, String>> memtable =
      new AtomicReference<>(new ConcurrentSkipTreeMap<>());

  String page(String url, UnaryOperator<String> loader) {
    CompletableFuture<String> own = new CompletableFuture<>();
    CompletableFuture<String> earlier = pages.putIfAbsent(url, own);
    if (earlier != null) {
      return earlier.join();
    }
    try {
      own.complete(loader.apply(url));
    } catch (RuntimeException | Error failure) {
      pages.remove(url, own); // The next caller tries again.
      own.completeExceptionally(failure);
    }
    return own.join();
  }

  Set<Posting> postingsOf(String word) {
    return index.subSet(
        new Posting(word, Long.MIN_VALUE), true, new Posting(word, Long.MAX_VALUE), true);
  }

  void write(String key, String value) {
    for (; ; ) {
      try {
        memtable.get().put(key, value);
        return;
      } catch (IllegalStateException sealed) {
        continue; // It has been swapped for a fresh one.
      }
    }
  }

  void flush(Map<String, String> file) {
    var full = memtable.getAndSet(new ConcurrentSkipTreeMap<>());
    full.seal(); // Every write that succeeded is in it.
    file.putAll(full);
  }

  @Test
  void manualShowsTheLinesThatRunHere() throws IOException {
    Manual.assertShowsLinesOf("docs/recipes.md", "recipes", 4, RecipesTest.class);
  }

  @Test
  void setsAsValuesLoseAnElementThoughEachFunctionRunsOnce() {
    Set<Long> ids = new HashSet<>(Set.of(1L));
    Map<String, Set<Long>> sets = new ConcurrentResizableHashMap<>(Map.of("latch", ids));
    sets.computeIfPresent(
        "latch",
        (word, own) -> {
          boolean isEmptied = own.remove(1L) && own.isEmpty();
          sets.compute(word, (same, other) -> other.add(2L) ? other : null);
          return isEmptied ? null : own;
        });
    assertEquals(Map.of(), sets);
  }

  @Test
  void pairKeysKeepAnElementThatIsAddedAsTheLastOtherLeaves() {
    Steps.forEachStep(
        step -> {
          index.clear();
          index.addAll(
              List.of(new Posting("key", 1), new Posting("latch", 1), new Posting("latches", 1)));
          boolean wasReached =
              Steps.interrupt(
                  step,
                  () -> index.add(new Posting("latch", 2)),
                  () -> index.remove(new Posting("latch", 1)));
          assertEquals(
              wasReached ? List.of(2L) : List.of(),
              postingsOf("latch").stream().map(posting -> posting.id).collect(Collectors.toList()));
          return wasReached;
        });
  }

  @Test
  void futureAsAValueLoadsOnceAndForgetsAFailure() {
    assertThrows(
        CompletionException.class,
        () ->
            page(
                "/",
                url -> {
                  throw new PlantedFailure();
                }));
    Steps.forEachStep(
        step -> {
          int[] loads = {0};
          UnaryOperator<String> loader = url -> url + ++loads[0];
          Runnable rival =
              () -> {
                if (!pages.containsKey("/")) { // Otherwise it would wait for this very thread.
                  assertEquals("/1", page("/", loader));
                }
              };
          boolean wasReached =
              Steps.interrupt(step, rival, () -> assertEquals("/1", page("/", loader)));
          assertEquals(1, loads[0]);
          pages.clear();
          return wasReached;
        });
  }

  @Test
  void timerWithAnIdIsCancelledWithoutPassingThoseOfItsDeadline() {
    IntStream.range(0, 9_999).forEach(id -> timers.add(new Timer(0, id)));
    Timer last = new Timer(0, 9_999);
    timers.add(last);
    int[] steps = {0};
    Steps.watch(isCas -> steps[0]++, () -> assertTrue(timers.remove(last)));
    assertTrue(steps[0] < 500, steps[0] + " steps");
  }

  @Test
  void writeInFlightSurvivesASwapOnlyIfTheTableIsSealed() {
    int[] losses = {0, 0};
    for (int way = 0; way < 2; way++) {
      int kind = way;
      Steps.forEachStep(
          step -> {
            memtable.set(new ConcurrentSkipTreeMap<>());
            Map<String, String> file = new TreeMap<>();
            Runnable call = kind == 0 ? () -> memtable.get().put("k", "v") : () -> write("k", "v");
            Runnable unsealed =
                () -> file.putAll(memtable.getAndSet(new ConcurrentSkipTreeMap<>()));
            boolean wasReached =
                Steps.interrupt(step, kind == 0 ? unsealed : () -> flush(file), call);
            flush(file);
            losses[kind] += file.isEmpty() ? 1 : 0;
            return wasReached;
          });
    }
    assertTrue(losses[0] > 0);
    assertEquals(0, losses[1]);
  }

  private static final class Posting {
    final String word;
    final long id;

    Posting(String word, long id) {
      this.word = word;
      this.id = id;
    }
  }

  private static final class Timer {
    final long deadline;
    final long id;

    Timer(long deadline, long id) {
      this.deadline = deadline;
      this.id = id;
    }
  }
}

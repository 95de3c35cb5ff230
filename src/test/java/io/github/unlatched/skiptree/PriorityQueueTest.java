package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.SampleElements;
import com.google.common.collect.testing.TestStringQueueGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import io.github.unlatched.contract.GuavaSuite;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.skiptree.Jobs.Job;
import io.github.unlatched.skiptree.Jobs.Model;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Sabotage;
import io.github.unlatched.testing.Streams;
import io.github.unlatched.testing.Subject;
import java.io.InvalidObjectException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PriorityQueueTest {
  @Test
  void meetsTheQueueInterface() {
    TestStringQueueGenerator queues =
        new TestStringQueueGenerator() {
          @Override
          protected Queue<String> create(String[] elements) {
            return new ConcurrentPriorityQueue<>(Arrays.asList(elements));
          }

          /** The suite takes the first sample to be the head. */
          @Override
          public SampleElements<String> samples() {
            return new SampleElements<>("a", "b", "c", "d", "e");
          }

          @Override
          public List<String> order(List<String> elements) {
            return elements.stream().sorted().collect(Collectors.toList());
          }
        };
    GuavaSuite.run(
        150,
        QueueTestSuiteBuilder.using(queues)
            .named("priority queue")
            .withFeatures(
                CollectionFeature.GENERAL_PURPOSE,
                CollectionFeature.KNOWN_ORDER,
                CollectionFeature.SERIALIZABLE,
                CollectionFeature.ALLOWS_NULL_QUERIES,
                CollectionSize.ANY)
            .createTestSuite());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, Subject.REAL})
  void agreesWithAStableSortAsItGrowsAndDrains(int nodeSize) {
    for (int seed = 0; seed < 6; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int range = 1 << (2 * seed);
      follow(Jobs.queue(nodeSize, seed % 2 == 0), Job::new, range, random);
      follow(Jobs.<Long>queue(nodeSize, null), id -> 1_000L + id, range, random);
      follow(
          Jobs.queue(nodeSize, String.CASE_INSENSITIVE_ORDER), PriorityQueueTest::word, 9, random);
    }
  }

  @Test
  void comparatorThatIsNeverZeroStillFindsItsElements() {
    List<Comparator<Job>> orders =
        List.of((a, b) -> a.rank() < b.rank() ? -1 : 1, (a, b) -> a.rank() > b.rank() ? 1 : -1);
    for (Comparator<Job> order : orders) {
      Queue<Job> queue = Jobs.queue(3, order);
      List<Job> jobs = new ArrayList<>();
      IntStream.range(0, 200).forEach(id -> jobs.add(new Job(id % 7)));
      queue.addAll(jobs);
      jobs.forEach(job -> assertTrue(queue.remove(job)));
      assertTrue(queue.isEmpty());
    }
  }

  @Test
  void cancellingTakesLogarithmicTimeAndFilteringTiesLinear() {
    Queue<Job> queue = Jobs.queue(Subject.REAL, false);
    List<Job> jobs = new ArrayList<>();
    IntStream.range(0, 20_000).forEach(id -> jobs.add(new Job(id)));
    queue.addAll(jobs);
    assertTrue(Key.uses(() -> jobs.forEach(job -> assertTrue(queue.remove(job)))) < 60 * 20_000);
    IntStream.range(0, 20_000).forEach(id -> queue.add(new Job(0)));
    int[] turn = {0};
    assertTrue(Key.uses(() -> queue.removeIf(job -> turn[0]++ % 2 == 0)) < 20 * 20_000);
    assertEquals(10_000, queue.size());
  }

  @Test
  void iteratorReturnsAndRemovesEachCopyOfOneObject() {
    Queue<String> queue = Jobs.<String>queue(2, null);
    queue.addAll(Collections.nCopies(100, "same"));
    int count = 0;
    for (Iterator<String> rest = queue.iterator(); rest.hasNext(); count++) {
      rest.next();
      rest.remove();
      assertEquals(99 - count, queue.size());
    }
    assertEquals(100, count);
  }

  @Test
  void copyKeepsTheOrderOfItsSource() {
    Comparator<Integer> down = Comparator.reverseOrder();
    for (Collection<Integer> source :
        List.of(
            new TreeSet<>(down),
            new PriorityQueue<>(down),
            new PriorityBlockingQueue<>(1, down),
            new ConcurrentPriorityQueue<Integer>(down))) {
      source.addAll(List.of(2, 3, 1));
      assertEquals("[3, 2, 1]", new ConcurrentPriorityQueue<>(source).toString());
    }
  }

  @Test
  void badInputChangesNothing() {
    ConcurrentPriorityQueue<Object> queue = new ConcurrentPriorityQueue<>();
    assertThrows(ClassCastException.class, () -> queue.offer(new Object()));
    queue.add(1);
    assertThrows(ClassCastException.class, () -> queue.offer("one"));
    assertThrows(NullPointerException.class, () -> queue.offer(null));
    assertThrows(NullPointerException.class, () -> queue.pollIf(null));
    assertThrows(ArithmeticException.class, () -> queue.pollIf(one -> (int) one / 0 == 0));
    assertFalse(queue.remove("one") || queue.contains(new Object()));
    assertEquals("[1]", queue.toString());
  }

  @ParameterizedTest
  @EnumSource
  void callTakesEffectOnlyIfItReturns(Sabotage sabotage) {
    for (int kind = 0; kind < 6; kind++) {
      int call = kind % 3;
      boolean persists = kind >= 3;
      Sabotage.forEachChance(
          chance -> {
            ConcurrentPriorityQueue<Job> queue = Jobs.queue(2, false);
            IntStream.range(0, 12).forEach(id -> queue.add(new Job(id / 4)));
            Model<Job> model = new Model<>(queue.comparator(), List.copyOf(queue));
            Job job = call == 0 ? new Job(1) : model.elements.get(call == 1 ? 0 : 7);
            Runnable update =
                call == 0
                    ? () -> queue.add(job)
                    : call == 1 ? queue::poll : () -> queue.remove(job);
            Sabotage.Outcome outcome = sabotage.strike(chance, persists, update);
            if (outcome != Sabotage.Outcome.FAILED) {
              assertTrue(call == 0 ? model.offer(job) : model.elements.remove(job));
            }
            assertEquals(model.elements.size(), queue.size());
            model.elements.forEach(next -> assertSame(next, queue.poll()));
            Jobs.check(queue, false);
            return outcome;
          });
    }
  }

  @Test
  void storedSampleOfVersionOneOpens() throws Exception {
    ConcurrentPriorityQueue<String> queue = Streams.sample("ConcurrentPriorityQueue-1");
    queue.add("bEE");
    assertEquals("[ant, bee, BEE, Bee, bEE, Cat]", queue.toString());
  }

  @Test
  void damagedStreamIsSortedOrRefused() throws Exception {
    Queue<Integer> queue = new ConcurrentPriorityQueue<>(List.of(1, 2, 3));
    assertEquals(
        "[1, 3, 9]",
        Streams.read(Streams.write(queue, any -> any.equals(2) ? (Object) 9 : any)).toString());
    byte[] mixed = Streams.write(queue, any -> any.equals(2) ? "two" : any);
    assertThrows(InvalidObjectException.class, () -> Streams.read(mixed));
  }

  @Test
  void elementThatRefersBackToItsCollectionSurvives() throws Exception {
    Comparator<Alarm> natural = Comparator.naturalOrder();
    for (Comparator<Alarm> order :
        List.of(natural, Alarm.BY_TIME, Alarm.BY_TIME.thenComparing(natural))) {
      for (Collection<Alarm> home :
          List.of(new ConcurrentPriorityQueue<>(order), new ConcurrentSkipTreeSet<>(order))) {
        IntStream.range(100, 200).forEach(time -> home.add(new Alarm(home, time)));
        Collection<Alarm> copy = Streams.copy(List.copyOf(home).get(50)).home;
        assertEquals(100, copy.stream().filter(copy::contains).count());
      }
    }
  }

  @Test
  void onlyTiesMatchAndAnIteratorRemovesItsOwnCopy() {
    Queue<String> queue = new ConcurrentPriorityQueue<>(Comparator.comparingInt(String::length));
    queue.addAll(List.of("a", "x", "b", "a"));
    int[] turn = {0};
    queue.removeIf(any -> turn[0]++ % 2 == 1);
    assertEquals("[a, b]", queue.toString());
    Queue<List<Integer>> byClass =
        new ConcurrentPriorityQueue<>(Comparator.comparing(list -> list instanceof ArrayList));
    byClass.add(new ArrayList<>(List.of(1)));
    assertFalse(byClass.remove(List.of(1)));
  }

  private static <E> void follow(
      ConcurrentPriorityQueue<E> queue,
      Function<Integer, E> elements,
      int range,
      SplittableRandom random) {
    Model<E> model = new Model<>(queue.comparator(), List.of());
    for (int step = 0; step < 1_500; step++) {
      List<E> present = model.elements;
      E other = elements.apply(random.nextInt(range));
      E known = present.isEmpty() ? other : present.get(random.nextInt(present.size()));
      boolean passes = random.nextBoolean();
      if (random.nextInt(100) < (step < 800 ? 75 : 10)) {
        E added = random.nextInt(9) == 0 ? known : other;
        assertEquals(model.offer(added), queue.offer(added));
      } else if (random.nextBoolean()) {
        assertSame(model.pollIf(any -> passes), passes ? queue.poll() : queue.pollIf(any -> false));
      } else {
        assertEquals(present.contains(other), queue.contains(other));
        assertEquals(present.remove(known), queue.remove(known));
      }
      assertSame(model.peek(), queue.peek());
      if (step % 100 == 0) {
        Iterator<E> actual = queue.iterator();
        present.forEach(element -> assertSame(element, actual.next()));
        Jobs.check(queue, true);
        Heap.assertHoldsOnly(queue, present, other.getClass());
      }
    }
    queue.clear();
    assertNull(queue.poll());
  }

  private static String word(int id) {
    return "a long way in " + (char) ((id % 2 == 0 ? 'a' : 'A') + id / 4);
  }

  /** Its home is read before its time is set, since a stream has references in order of name. */
  private static final class Alarm implements Comparable<Alarm>, Serializable {
    static final Comparator<Alarm> BY_TIME =
        KeyEncoding.comparingInt(
            (ToIntFunction<Alarm> & Serializable) alarm -> alarm.time == null ? 0 : alarm.time);

    private static final long serialVersionUID = 1;

    final Collection<Alarm> home;
    final Integer time;

    Alarm(Collection<Alarm> home, int time) {
      this.home = home;
      this.time = time;
    }

    @Override
    public int compareTo(Alarm other) {
      return time.compareTo(other.time);
    }
  }
}

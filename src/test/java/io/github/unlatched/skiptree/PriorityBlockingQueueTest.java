package io.github.unlatched.skiptree;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Streams;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PriorityBlockingQueueTest {
  @Test
  void poolRunsEveryJobOfManyBurstsOnce() throws Exception {
    ThreadPoolExecutor pool = pool(3);
    AtomicInteger ran = new AtomicInteger();
    int bursts = Effort.of(2_000);
    for (int burst = 0; burst < bursts; burst++) {
      CountDownLatch done = new CountDownLatch(1 + burst % 20);
      for (long job = done.getCount(); job > 0; job--) {
        pool.execute(
            () -> {
              ran.incrementAndGet();
              done.countDown();
            });
      }
      assertTrue(done.await(30, SECONDS));
    }
    pool.shutdown();
    assertTrue(pool.awaitTermination(30, SECONDS));
    assertEquals(IntStream.range(0, bursts).map(burst -> 1 + burst % 20).sum(), ran.get());
  }

  @Test
  void poolCanRemovePurgeAndStop() throws Exception {
    ThreadPoolExecutor pool = pool(1);
    pool.submit(() -> new CountDownLatch(1).await(30, SECONDS));
    List<FutureTask<Integer>> jobs = new ArrayList<>();
    IntStream.range(0, 3).forEach(id -> jobs.add(new FutureTask<>(() -> id)));
    jobs.forEach(pool::execute);
    assertTrue(pool.remove(jobs.get(0)));
    jobs.get(1).cancel(false);
    pool.purge();
    assertEquals(List.of(jobs.get(2)), pool.shutdownNow());
  }

  @Test
  void oneOfferWakesOneTaker() {
    BlockingQueue<Timeout> queue = new ConcurrentPriorityBlockingQueue<>();
    List<Taking> takers = List.of(new Taking(queue::take), new Taking(queue::take));
    long waits = waitsOf(takers.get(1));
    queue.add(Timeout.due(1));
    assertEquals(Timeout.due(1), takers.get(0).outcome());
    takers.get(1).awaitRest();
    assertEquals(waits, waitsOf(takers.get(1)));
    takers.get(1).thread.interrupt();
  }

  @Test
  void copiesAndStoredSamplesKeepTheirOrderAndCanBeWaitedOn() throws Exception {
    BlockingQueue<String> queue =
        new ConcurrentPriorityBlockingQueue<>(1, Comparator.reverseOrder());
    queue.addAll(List.of("ant", "cat", "bee"));
    List<BlockingQueue<String>> copies =
        List.of(
            new ConcurrentPriorityBlockingQueue<>(queue),
            Streams.copy(queue),
            Streams.sample("ConcurrentPriorityBlockingQueue-1"));
    for (BlockingQueue<String> copy : copies) {
      assertEquals(List.of("cat", "bee", "ant"), List.of(copy.take(), copy.take(), copy.take()));
      assertNull(copy.poll(1, MILLISECONDS));
    }
    assertThrows(IllegalArgumentException.class, () -> new ConcurrentPriorityBlockingQueue<>(0));
  }

  @SuppressWarnings("deprecation") // Its successor needs Java 19.
  private static long waitsOf(Taking taker) {
    return ManagementFactory.getThreadMXBean().getThreadInfo(taker.thread.getId()).getWaitedCount();
  }

  private static ThreadPoolExecutor pool(int threads) {
    return new ThreadPoolExecutor(
        threads,
        threads,
        1,
        SECONDS,
        new ConcurrentPriorityBlockingQueue<>(11, (left, right) -> 0));
  }
}

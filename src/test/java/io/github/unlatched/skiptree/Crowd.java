package io.github.unlatched.skiptree;

import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs some work on four threads at once, and fails if any does. */
final class Crowd {
  static final int THREADS = 4;

  private Crowd() {}

  static void run(IntConsumer work) {
    CompletableFuture.allOf(
            IntStream.range(0, THREADS)
                .mapToObj(
                    thread ->
                        CompletableFuture.runAsync(
                            () -> work.accept(thread), task -> new Thread(task).start()))
                .toArray(CompletableFuture<?>[]::new))
        .join();
  }
}

package io.github.unlatched.agent.clients;

import com.codahale.metrics.Clock;
import com.codahale.metrics.ExponentiallyDecayingReservoir;
import com.codahale.metrics.Reservoir;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The reservoirs of 20 timers, over an hour of 50 samples a second. A full one keeps samples at
 * random, so from then on only its size is repeatable.
 */
final class MetricsJob extends Clock {
  private static final int CAPACITY = 1028;

  private long millis;

  static long run() {
    MetricsJob clock = new MetricsJob();
    List<Reservoir> reservoirs = new ArrayList<>();
    while (reservoirs.size() < 20) {
      reservoirs.add(new ExponentiallyDecayingReservoir(CAPACITY, 0.015, clock));
    }
    long digest = 0;
    for (int sample = 1; sample <= 200_000; sample++) {
      clock.millis += 20;
      for (Reservoir reservoir : reservoirs) {
        reservoir.update(sample % 777);
        if (sample == CAPACITY) {
          digest = Client.mix(digest, Arrays.hashCode(reservoir.getSnapshot().getValues()));
        } else if (sample % 15_000 == 1) {
          digest = Client.mix(digest, reservoir.getSnapshot().size());
        }
      }
    }
    return digest;
  }

  @Override
  public long getTick() {
    return 1_000_000 * millis;
  }

  @Override
  public long getTime() {
    return millis;
  }
}

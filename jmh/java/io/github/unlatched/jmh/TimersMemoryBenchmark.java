package io.github.unlatched.jmh;

import java.util.Queue;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Bytes per timer in a priority queue, without the timer itself. */
public class TimersMemoryBenchmark extends Gauged {
  @Param public TimersBenchmark.Kind subject;

  @Param("10000")
  public int size;

  @Setup
  public void weigh() {
    Queue<TimersBenchmark.Timer> queue = subject.filled(size);
    figure = (double) bytesOf(queue) / size - bytesOf(queue.element());
  }

  @Benchmark
  public void bytesPerTimer(Reading reading) {
    reading.figure = figure;
  }
}

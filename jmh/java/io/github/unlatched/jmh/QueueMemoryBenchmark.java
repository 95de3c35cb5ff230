package io.github.unlatched.jmh;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Bytes per element of a queue at rest. */
public class QueueMemoryBenchmark extends Gauged {
  private static final int SIZE = 1_000_000;

  @Param public QueueBenchmark.Kind subject;

  @Setup
  public void weigh() {
    figure = (double) bytesOf(subject.filled(SIZE)) / SIZE;
  }

  @Benchmark
  public void bytesPerElement(Reading reading) {
    reading.figure = figure;
  }
}

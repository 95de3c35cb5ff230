package io.github.unlatched.jmh;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Bytes per word of an array at rest. */
public class WordsMemoryBenchmark extends Gauged {
  private static final int SIZE = 1_000_000;

  @Param public WordsBenchmark.Kind subject;

  @Setup
  public void weigh() {
    figure = (double) bytesOf(subject.maker.apply(SIZE)) / SIZE;
  }

  @Benchmark
  public void bytesPerWord(Reading reading) {
    reading.figure = figure;
  }
}

package io.github.unlatched.jmh.paired;

/** One entrant, set up for one row. It is all that the turns see of the entrant's class loader. */
public interface Side {
  /**
   * Takes steps as one of the threads, until {@link System#nanoTime} has passed a deadline.
   *
   * @return how many, which is at least one
   */
  long runUntil(int thread, long deadline);

  /** Runs the benchmark's own last checks. */
  void finish();
}

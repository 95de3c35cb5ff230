package io.github.unlatched.jmh;

import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.ThreadParams;

/** One thread's cheap random numbers, and its place among the probe keys. */
@State(Scope.Thread)
public class Dice {
  private static final Object[] VALUES = new Object[1024];

  static {
    for (int index = 0; index < VALUES.length; index++) {
      VALUES[index] = new Object();
    }
  }

  /** This thread's number, and how many calls it has counted. */
  int thread;

  long calls;
  private long state;
  private int position;

  @Setup
  public void seed(ThreadParams parameters) {
    seed(parameters.getThreadIndex());
  }

  Dice seed(int index) {
    thread = index;
    state = 0x9E3779B97F4A7C15L * (index + 1);
    position = (int) (state >>> 33);
    return this;
  }

  /** Leaves the sequence that a timed thread will take. */
  Dice apart() {
    state = ~state;
    position = ~position;
    return this;
  }

  /** Returns new dice that go on where these are. */
  Dice copy() {
    Dice copy = new Dice();
    copy.thread = thread;
    copy.calls = calls;
    copy.state = state;
    copy.position = position;
    return copy;
  }

  /** Returns a number from 0 to {@code bound - 1}. */
  int roll(int bound) {
    return (int) (((advance() >>> 32) * bound) >>> 32);
  }

  /** Returns any long. */
  long bits() {
    return Keys.scrambled(advance());
  }

  /** Returns the next element of an array whose length is a power of two. */
  Object next(Object[] keys) {
    return keys[position++ & (keys.length - 1)];
  }

  /** Returns one of many values, so that no map gains by being given the value it has. */
  Object value() {
    return VALUES[roll(VALUES.length)];
  }

  private long advance() {
    state = state * 6364136223846793005L + 1442695040888963407L;
    return state;
  }
}

package io.github.unlatched.jmh;

/** One of the implementations that a benchmark's {@code subject} parameter can name. */
interface Entrant {
  String name();

  String title();

  default boolean isThreadSafe() {
    return true;
  }
}

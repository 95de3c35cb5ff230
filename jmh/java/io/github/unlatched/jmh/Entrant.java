package io.github.unlatched.jmh;

import java.util.Optional;

/** One of the implementations that a benchmark's {@code subject} parameter can name. */
public interface Entrant {
  /** Returns the value of the parameter. */
  String name();

  String title();

  /** Returns the collection of this library that it stands for, or null for a rival. */
  Product product();

  default boolean isThreadSafe() {
    return true;
  }

  /** Says why it cannot run on this JVM with some keys, which may be null. */
  default Optional<String> obstacle(Keys keys) {
    return Optional.empty();
  }
}

package io.github.unlatched.testing;

import java.io.Serializable;
import java.util.function.Consumer;

/** A key that keeps its name while its priority changes, and whose order may be unruly. */
public final class Task implements Comparable<Task>, Serializable {
  private static final long serialVersionUID = 1;
  private static final ThreadLocal<Consumer<Task>> ON_READ = new ThreadLocal<>();

  /** The first priority. */
  public final int name;

  public int priority;
  private final Rule rule;

  public Task(int priority) {
    this(priority, Rule.SOUND);
  }

  public Task(int priority, Rule rule) {
    this.name = priority;
    this.priority = priority;
    this.rule = rule;
  }

  /** Runs an action, and a hook just before the action compares, hashes or encodes each task. */
  public static void whenRead(Consumer<Task> hook, Runnable action) {
    ON_READ.set(hook);
    try {
      action.run();
    } finally {
      ON_READ.remove();
    }
  }

  /** Returns the priority, as a collection reads it. */
  public int read() {
    Consumer<Task> hook = ON_READ.get();
    if (hook != null) {
      hook.accept(this);
    }
    return priority;
  }

  @Override
  public int compareTo(Task other) {
    return rule.compare(this, other);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Task && read() == ((Task) other).read();
  }

  /** Neighbours share a hash. */
  @Override
  public int hashCode() {
    return read() / 3;
  }

  @Override
  public String toString() {
    return name == priority ? "t" + name : "t" + name + "@" + priority;
  }
}

package io.github.unlatched.testing;

/** A value that is equal only to itself, and is easy to find in the heap. */
public final class Value {
  private final int id;

  public Value(int id) {
    this.id = id;
  }

  @Override
  public String toString() {
    return "v" + id;
  }
}

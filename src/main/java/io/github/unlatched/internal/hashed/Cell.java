package io.github.unlatched.internal.hashed;

import org.jspecify.annotations.Nullable;

/**
 * An immutable list, by its first entry. Most lists have one, so the last has no link, which saves
 * a quarter of its memory.
 */
public class Cell {
  public final int hash;

  /** The key; or, if there is no value, the {@link Collisions} of the hash. */
  public final Object key;

  public final @Nullable Object value;

  private Cell(int hash, Object key, @Nullable Object value) {
    this.hash = hash;
    this.key = key;
    this.value = value;
  }

  static Cell of(int hash, Object key, @Nullable Object value, @Nullable Cell next) {
    return next == null ? new Cell(hash, key, value) : new Linked(hash, key, value, next);
  }

  public final @Nullable Cell next() {
    return this instanceof Linked ? ((Linked) this).next : null;
  }

  /** Returns this entry at the head of a list, and shares it if that is where it stands. */
  public final Cell before(@Nullable Cell rest) {
    return rest == next() ? this : of(hash, key, value, rest);
  }

  /** Returns a key's value in this list, or null. */
  public final @Nullable Object get(int probeHash, Object probe) {
    for (Cell cell = this; cell != null; cell = cell.next()) {
      if (cell.answersFor(probeHash, probe)) {
        return cell.value != null ? cell.value : ((Collisions) cell.key).get(probe);
      }
    }
    return null;
  }

  final boolean answersFor(int probeHash, Object probe) {
    return hash == probeHash && (key == probe || value == null || probe.equals(key));
  }

  /** An entry that others follow. */
  static final class Linked extends Cell {
    final Cell next;

    private Linked(int hash, Object key, @Nullable Object value, Cell next) {
      super(hash, key, value);
      this.next = next;
    }
  }
}

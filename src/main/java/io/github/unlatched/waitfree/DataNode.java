package io.github.unlatched.waitfree;

import io.github.unlatched.internal.hashed.Collisions;
import org.jspecify.annotations.Nullable;

/**
 * The immutable content of a slot. Mostly it is the entry of one hash: a key and its value, or all
 * the keys that share the hash. A <em>group</em> has the entries of neighbouring hashes instead.
 */
final class DataNode {
  /** In a group, the first of the hashes that it may hold. */
  final int hash;

  /** The key; or with no value, {@link Collisions} or a group's array of entries. */
  final Object key;

  final @Nullable Object value;

  DataNode(int hash, Object key, @Nullable Object value) {
    this.hash = hash;
    this.key = key;
    this.value = value;
  }

  /** Returns the entry of a hash, or null. */
  @Nullable DataNode entryOf(int probeHash) {
    DataNode[] members = members();
    if (members == null) {
      return probeHash == hash ? this : null;
    }
    return (probeHash & -members.length) == hash ? members[probeHash - hash] : null;
  }

  /** Returns the first entry at or after a position, or null. */
  @Nullable DataNode entryFrom(long position) {
    long skipped = position - Integer.toUnsignedLong(hash);
    DataNode[] members = members();
    if (members == null) {
      return skipped <= 0 ? this : null;
    }
    for (long index = Math.max(0, skipped); index < members.length; index++) {
      if (members[(int) index] != null) {
        return members[(int) index];
      }
    }
    return null;
  }

  /** Returns the number of keys. */
  int count() {
    DataNode[] members = members();
    int count = members != null ? 0 : value != null ? 1 : ((Collisions) key).size();
    for (int index = 0; members != null && index < members.length; index++) {
      count += members[index] == null ? 0 : members[index].count();
    }
    return count;
  }

  /** Returns what stands for this node once a hash among its neighbours has an entry, or none. */
  @Nullable DataNode with(int neighbour, @Nullable DataNode entry, int neighbours) {
    DataNode[] members = members();
    if (members != null) {
      members = members.clone();
    } else if (neighbour == hash) {
      return entry;
    } else {
      members = new DataNode[neighbours];
      members[hash & (neighbours - 1)] = this;
    }
    members[neighbour & (neighbours - 1)] = entry;
    DataNode only = entry == null ? onlyOne(members) : null;
    return only != null ? only : new DataNode(hash & -neighbours, members, null);
  }

  /** Returns the value of a key that has this entry's hash, or null. */
  @Nullable Object get(Object probe) {
    if (value == null) {
      return ((Collisions) key).get(probe);
    }
    return key == probe || probe.equals(key) ? value : null;
  }

  /** Returns an entry that also has a key of this hash, which this one lacks. */
  DataNode adding(Object newKey, Object newValue) {
    Collisions others = value == null ? (Collisions) key : Collisions.NONE.withLoose(key, value);
    return new DataNode(hash, others.with(newKey, newValue), null);
  }

  /** Returns what is left when a key of this entry gets another value or, given null, is gone. */
  @Nullable DataNode changing(Object probe, @Nullable Object newValue) {
    if (value != null) {
      return newValue == null ? null : new DataNode(hash, key, newValue);
    }
    Collisions rest = ((Collisions) key).with(probe, newValue);
    return rest.size() == 1
        ? new DataNode(hash, rest.anyKey(), rest.anyValue())
        : new DataNode(hash, rest, null);
  }

  private @Nullable DataNode @Nullable [] members() {
    return value == null && key instanceof DataNode[] ? (DataNode[]) key : null;
  }

  private static @Nullable DataNode onlyOne(@Nullable DataNode[] members) {
    DataNode only = null;
    for (DataNode member : members) {
      if (member != null && only != null) {
        return null;
      }
      only = member == null ? only : member;
    }
    return only;
  }
}

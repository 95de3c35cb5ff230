package io.github.unlatched.hashtrie;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.hashed.Collisions;
import io.github.unlatched.internal.hashed.HashCursor;
import io.github.unlatched.internal.hashed.HashedStore;
import io.github.unlatched.internal.hashed.Remap;
import io.github.unlatched.internal.hashed.SlotScan;
import io.github.unlatched.internal.store.Expected;
import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.store.Slots;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The hash trie of Areias and Rocha. A slot holds null, a chain of nodes or a deeper level; or, in
 * the last level, {@link Collisions} that point to nodes.
 *
 * <pre>
 *   root [ * ]
 *          |
 *     A: [ . | * | * ]---------> B: [ * | . | * ]
 *              |                      |       |
 *             k1 > k2 > A            k3 > B  k4 > k5 > B
 * </pre>
 *
 * <p>An insertion is a CAS on the link that ends a chain; any other update is a CAS on a node's
 * value. {@code docs/design/hash-trie.md} gives the invariants and the arguments for them.
 */
class HashTrie<K, V> extends HashedStore<K, V> {
  static {
    Handles.initialize(Move.class, Node.class, Node.Mark.class, Wipe.class);
  }

  final Shape shape;

  /** One slot, so that a tiny map is a chain and has no level. */
  final @Nullable Object[] root = new Object[1];

  HashTrie(Shape shape) {
    this.shape = shape;
  }

  /** Returns the node of a key that is present, or null. */
  final @Nullable Node<V> handle(Object key) {
    int hash = hashOf(checkKey(key));
    Walk<V> walk = new Walk<>(this, hash);
    boolean isSure = walk.isMiss || walk.valueOf(hash, key) != null;
    Node<V> node = isSure ? walk.node : new Bucket<>(this, hash).seek(key, null);
    return node == null || node.isRemoved() ? null : node;
  }

  @Override
  protected final @Nullable V find(Object key) {
    int hash = hashOf(key);
    Walk<V> walk = new Walk<>(this, hash);
    V value = walk.valueOf(hash, key);
    return value != null || walk.isMiss ? value : seek(hash, key);
  }

  private @Nullable V seek(int hash, Object key) {
    Node<V> node = new Bucket<>(this, hash).seek(key, null);
    return node == null ? null : node.get();
  }

  @Override
  protected final @Nullable V update(
      int hash, Object key, @Nullable Object expected, @Nullable V value) {
    Walk<V> walk = new Walk<>(this, hash);
    V current = walk.valueOf(hash, key);
    if (current != null || walk.isMiss) {
      if (!Expected.writes(expected, current, value)
          || (current != null
              ? tryChange(walk.level, walk.slot, walk.passed, walk.node, current, value)
              : walk.hasRoom(shape)
                  && tryAppend(walk.level, walk.slot, walk.passed, hash, key, value))) {
        return current;
      }
    }
    return updateChain(new Bucket<>(this, hash), key, expected, value);
  }

  @Override
  protected final @Nullable V remap(K key, Remap how, Object function, @Nullable V given) {
    int hash = hashOf(key);
    Walk<V> walk = new Walk<>(this, hash);
    V current = walk.valueOf(hash, key);
    if (current == null && !walk.isMiss) {
      // An update, which unlike a lookup is not misled by a key that has left and been changed.
      V read = updateChain(new Bucket<>(this, hash), key, null, null);
      return remap(hash, key, how, function, given, read);
    } else if (how.keeps(current)) {
      return current;
    }
    V made = how.apply(function, key, current, given);
    boolean isDone =
        current != null
            ? tryChange(walk.level, walk.slot, walk.passed, walk.node, current, made)
            : made == null
                || (walk.hasRoom(shape)
                    && tryAppend(walk.level, walk.slot, walk.passed, hash, key, made));
    return isDone ? made : finishRemap(hash, key, how, function, given, current, made);
  }

  /**
   * Takes the parts of a walk, as the next does: given the whole, it would have to be allocated.
   */
  private boolean tryChange(
      @Nullable Object[] level,
      int slot,
      @Nullable Node<V> passed,
      @Nullable Node<V> node,
      V current,
      @Nullable V value) {
    boolean isReplaced = requireNonNull(node).replaceValue(current, value); // Linearization point.
    if (isReplaced && value == null) {
      tidy(level, slot, passed, node);
    }
    return isReplaced;
  }

  private boolean tryAppend(
      @Nullable Object[] level,
      int slot,
      @Nullable Node<V> last,
      int hash,
      Object key,
      @Nullable V value) {
    Node<V> node = new Node<>(hash, key, requireNonNull(value), level);
    if (!Node.relink(
        level, slot, last, last == null ? null : level, node)) { // Linearization point.
      return false;
    }
    counter.add(1);
    return true;
  }

  private @Nullable V updateChain(
      Bucket<V> bucket, Object key, @Nullable Object expected, @Nullable V value) {
    for (; ; ) {
      Node<V> node = bucket.seek(key, null);
      V current = node == null ? null : node.get();
      if (node != null && current == null) {
        bucket.unlink(node); // Its key may have been changed, so the match says nothing.
      } else if (!Expected.isMet(expected, current)) {
        return current;
      } else if (node == null) {
        if (value == null) {
          return null;
        } else if (bucket.tryAppend(key, value)) {
          counter.add(1);
          return null;
        }
      } else if (node.replaceValue(requireNonNull(current), value)) { // Linearization point.
        if (value == null) {
          counter.add(-1);
          tidy(bucket, node);
        }
        return current;
      }
    }
  }

  /**
   * Counts a removed node, and unlinks it from where a walk found it, or else leaves that to a
   * bucket.
   */
  private void tidy(@Nullable Object[] level, int slot, @Nullable Node<V> passed, Node<V> removed) {
    counter.add(-1);
    try {
      if (removed.tryUnlink(level, slot, passed) && (level == root || !shape.isSparse(level))) {
        removed.isolate();
      } else {
        Bucket<V> bucket = new Bucket<>(this, removed.hash);
        bucket.seek(null, null);
        tidy(bucket, removed);
      }
    } catch (Throwable failure) {
      giveUp(failure);
    }
  }

  /** The removal has taken effect, so this cannot fail. Later walks unlink what it leaves. */
  private void tidy(Bucket<V> bucket, Node<V> removed) {
    try {
      bucket.unlink(removed);
      removed.isolate();
      bucket.fold();
    } catch (Throwable failure) {
      giveUp(failure);
    }
  }

  /** Each node loses its value by a CAS of its own, which tells its handle and who counts it. */
  @Override
  public final void clear() {
    if (!Wipe.tryEmpty(root, counter)) {
      removeAll(0, 0);
    }
    try {
      foldAll(root, 0);
    } catch (VirtualMachineError failure) {
      giveUp(failure);
    }
  }

  /**
   * Removes the nodes whose hashes have a residue in some low bits. It walks to each chain once,
   * and so ends however others change them.
   */
  @SuppressWarnings("unchecked") // Collisions point to nodes.
  private void removeAll(int residue, int consumed) {
    List<Node<V>> nodes = new ArrayList<>();
    Bucket<V> bucket = new Bucket<>(this, residue);
    bucket.seek(null, nodes);
    if (bucket.consumed() > consumed) {
      for (int slot = 0; slot < 1 << Math.min(shape.bits, Integer.SIZE - consumed); slot++) {
        removeAll(residue | (slot << consumed), consumed + shape.bits);
      }
      return;
    }
    Collisions collisions = bucket.collisions();
    if (collisions != null) {
      collisions.forEach((key, node) -> nodes.add((Node<V>) node));
    }
    for (Node<V> node : nodes) {
      counter.addSparingly(node.remove() ? -1 : 0); // After the linearization point.
    }
    for (Node<V> node : nodes) {
      new Bucket<>(this, node.hash).unlinkAll(); // An expansion may have parted them.
      node.isolate();
    }
  }

  /** Folds the sparse levels below one, from the deepest up. */
  private void foldAll(@Nullable Object[] level, int consumed) {
    for (int slot = 0; slot < level.length; slot++) {
      Move.helped(Slots.read(level, slot));
      Object content = Slots.read(level, slot);
      if (content instanceof Object[]) {
        foldAll((Object[]) content, consumed + shape.bits);
        if (shape.isSparse((Object[]) content)) {
          new Move(shape, level, slot, consumed, content).start();
        }
      }
    }
  }

  @Override
  protected final HashCursor<K, V> newCursor() {
    return new ChainCursor<>(this, new SlotScan(root));
  }
}

package io.github.unlatched.hashtrie;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.hashed.Collisions;
import io.github.unlatched.internal.hashed.HashCursor;
import io.github.unlatched.internal.hashed.HashedStore;
import io.github.unlatched.internal.store.Expected;
import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.store.Slots;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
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
 * value. {@code docs/hash-trie.md} gives the invariants and the arguments for them.
 */
class HashTrie<K, V> extends HashedStore<K, V> {
  static {
    Handles.initialize(Move.class, Node.class, Node.Mark.class, Wipe.class);
  }

  /**
   * The end of a walk that met a move, a removal or collisions, and is left to a {@link Bucket}.
   */
  private static final Object NOT_QUIET = new Object();

  final Shape shape;

  /** One slot, so that a tiny map is a chain and has no level. */
  final @Nullable Object[] root = new Object[1];

  HashTrie(Shape shape) {
    super(0, shape.neighbours);
    this.shape = shape;
  }

  /** Returns the node of a key that is present, or null. */
  final @Nullable Node<V> handle(Object key) {
    Node<V> node = nodeOf(hash(checkKey(key)), key);
    return node == null || node.isRemoved() ? null : node;
  }

  @Override
  protected final @Nullable V find(Object key) {
    Node<V> node = nodeOf(hash(key), key);
    return node == null ? null : node.get();
  }

  @SuppressWarnings("unchecked") // Nodes hold values of V.
  private @Nullable Node<V> nodeOf(int hash, Object key) {
    Object found = walk(hash, key);
    return found == NOT_QUIET ? new Bucket<>(this, hash).seek(key, null) : (Node<V>) found;
  }

  /** Returns a key's node, or null, from a chain in which nothing is happening. */
  private @Nullable Object walk(int hash, Object key) {
    @Nullable Object[] level = root;
    Object link = Slots.read(root, 0);
    for (int consumed = shape.bits; link instanceof Object[]; consumed += shape.bits) {
      level = (Object[]) link;
      link = Slots.read(level, shape.slotOf(hash, consumed));
    }
    while (link != level && link instanceof Node) {
      Node<?> node = (Node<?>) link;
      if (node.hasKey(hash, key) && !node.isRemoved()) {
        return node;
      }
      link = node.next();
    }
    return link == null || link == level ? null : NOT_QUIET;
  }

  /** An update that changes no link needs no {@link Bucket}. */
  @Override
  @SuppressWarnings("unchecked") // Nodes hold values of V.
  protected final @Nullable V update(
      int hash, Object key, @Nullable Object expected, @Nullable V value) {
    Object found = walk(hash, key);
    if (found == null && value == null) {
      return null;
    } else if (found instanceof Node && value != null) {
      Node<V> node = (Node<V>) found;
      V current = node.get();
      if (current != null
          && (!Expected.isMet(expected, current) || node.replaceValue(current, value))) {
        return current; // After the linearization point, a read or a CAS.
      }
    }
    return updateChain(new Bucket<>(this, hash), key, expected, value);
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
    boolean isWiped = Wipe.tryEmpty(root, counter);
    try {
      removeAndFold();
    } catch (VirtualMachineError failure) {
      if (!isWiped) {
        throw failure;
      }
      giveUp(failure);
    }
  }

  /** Removes whatever nodes are left, and folds each level as it leaves it. */
  @SuppressWarnings("unchecked") // Collisions point to nodes.
  private void removeAndFold() {
    List<Node<V>> nodes = new ArrayList<>();
    for (long position = 0; position < END; nodes.clear()) {
      Bucket<V> bucket = new Bucket<>(this, (int) position);
      bucket.seek(null, nodes);
      Collisions collisions = bucket.collisions();
      if (collisions != null) {
        collisions.forEach((key, node) -> nodes.add((Node<V>) node));
      }
      position = bucket.end();
      boolean endsLevel = bucket.endsLevelAt(position);
      if (endsLevel || !nodes.isEmpty()) {
        removeAll(bucket, nodes, endsLevel);
      }
    }
  }

  private void removeAll(Bucket<V> bucket, List<Node<V>> nodes, boolean endsLevel) {
    int removed = 0;
    for (int index = 0; index < nodes.size(); index++) {
      removed += nodes.get(index).remove() ? 1 : 0; // Linearization point.
    }
    counter.addSparingly(-removed);
    bucket.unlinkAll();
    for (int index = 0; index < nodes.size(); index++) {
      Node<V> node = nodes.get(index);
      if (!bucket.covers(node.hash)) { // An expansion has taken it to another chain.
        Bucket<V> other = new Bucket<>(this, node.hash);
        other.unlinkAll();
        other.fold();
      }
      node.isolate();
    }
    if (endsLevel) {
      bucket.fold();
    }
  }

  @Override
  protected final @Nullable V remap(
      K key,
      BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function,
      boolean isOnlyIfAbsent) {
    V current = find(key);
    return current != null && isOnlyIfAbsent
        ? current
        : finishRemap(
            hash(key), key, function, isOnlyIfAbsent, current, function.apply(key, current));
  }

  @Override
  protected final HashCursor<K, V> newCursor() {
    return new ChainCursor<>(this, 0, END);
  }
}

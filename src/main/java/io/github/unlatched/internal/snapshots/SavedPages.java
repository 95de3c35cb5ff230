package io.github.unlatched.internal.snapshots;

import io.github.unlatched.internal.store.Slots;
import io.github.unlatched.internal.tree.Node;
import io.github.unlatched.internal.tree.Page;
import org.jspecify.annotations.Nullable;

/**
 * The pages that all snapshots of an {@link Era} show and the tree has replaced: a hash trie by the
 * identity of their nodes. It only grows, and the first page saved for a node stands.
 */
final class SavedPages {
  private static final int BITS = 5;
  private static final int WIDTH = 1 << BITS;

  /** Each slot holds null, an entry or a deeper level. */
  private final @Nullable Object[] top = new Object[WIDTH];

  /** The table of the era that this one is part of. */
  volatile @Nullable SavedPages above;

  /** Returns a page that keeps only what it shows: shared arrays may get later entries. */
  static Page toKeep(Page page) {
    return page.isShared() ? ((Page) page.unshared()).in(page.state) : page;
  }

  /** Looks here and above. Returns null if there is none. */
  @Nullable Page find(Node node) {
    Page page = null;
    for (SavedPages table = this; page == null && table != null; table = table.above) {
      page = table.findHere(node);
    }
    return page;
  }

  private @Nullable Page findHere(Node node) {
    Object found = top;
    for (int hash = System.identityHashCode(node); found instanceof Object[]; hash >>>= BITS) {
      found = Slots.read((Object[]) found, hash & (WIDTH - 1));
    }
    return pageIn((Entry) found, node);
  }

  void save(Node node, Page page) {
    int hash = System.identityHashCode(node);
    @Nullable Object[] level = top;
    for (int shift = 0; ; ) {
      int index = (hash >>> shift) & (WIDTH - 1);
      Object found = Slots.read(level, index);
      Entry other = found instanceof Entry ? (Entry) found : null;
      if (found instanceof Object[]) {
        level = (Object[]) found;
        shift += BITS;
      } else if (other != null && other.hash != hash) {
        Object[] deeper = new Object[WIDTH];
        deeper[(other.hash >>> (shift + BITS)) & (WIDTH - 1)] = other;
        Slots.replace(level, index, other, deeper);
      } else if (pageIn(other, node) != null
          || Slots.replace(level, index, other, new Entry(hash, node, page, other))) {
        return;
      }
    }
  }

  private static @Nullable Page pageIn(@Nullable Entry chain, Node node) {
    Entry entry = chain;
    while (entry != null && entry.node != node) {
      entry = entry.next;
    }
    return entry == null ? null : entry.page;
  }

  private static final class Entry {
    final int hash;
    final Node node;
    final Page page;

    /** Another of the same hash. */
    final @Nullable Entry next;

    Entry(int hash, Node node, Page page, @Nullable Entry next) {
      this.hash = hash;
      this.node = node;
      this.page = page;
      this.next = next;
    }
  }
}

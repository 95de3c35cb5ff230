package io.github.unlatched.skiptree;

import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.runs.RunBuilder;
import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The linked levels of a skip tree, and the way down them.
 *
 * <pre>
 *   level 1   [ 20      45  ] ------------> [ 70      tail ]
 *               |       |                     |        |
 *   level 0   [10 20] > [31 45] > [50 58] > ... [70] > [83 96]
 * </pre>
 *
 * <p>A node's range ends at its greatest key, its <em>bound</em>. Bounds only fall and entries only
 * move right. A router's entry pairs a child with the bound it had. That is only a hint: the leaves
 * alone say where a key belongs, and {@link Upkeep} makes the routers follow them.
 *
 * <p>{@code docs/skip-tree.md} gives the invariants and the arguments for them.
 */
class Levels {
  private static final VarHandle ROOT = Handles.field(MethodHandles.lookup(), "root", Node.class);

  /** Stands for the only leaf of every tree that has never had an entry. Nothing writes to it. */
  static final Node UNPLANTED = new Node(0, Page.lone(false, null));

  final @Nullable Comparator<?> order;
  final boolean hasValues;
  final Shape shape;

  /** A node of the top level with no live node before it. */
  private volatile Node root;

  /** Likewise a leaf. Every value that it has had stays right, so races on it are harmless. */
  private volatile Node head;

  /** Set when upkeep has failed, so that the next update looks for what it left. */
  volatile boolean needsSweep;

  Levels(@Nullable Comparator<?> order, Shape shape, boolean hasValues) {
    this.order = order;
    this.shape = shape;
    this.hasValues = hasValues;
    this.head = UNPLANTED;
    this.root = UNPLANTED;
  }

  /** Gives the tree a leaf of its own, unless it has one. */
  final void plant() {
    replaceRoot(UNPLANTED, new Node(0, Page.lone(hasValues, null)));
    first(0);
  }

  final Node root() {
    return root;
  }

  final boolean replaceRoot(Node expected, Node replacement) {
    return ROOT.compareAndSet(this, expected, replacement);
  }

  /** Makes a list of leaves the whole of a tree that is not yet shared. */
  final void reset(Node first) {
    head = first;
    root = first;
  }

  final boolean isHead(Node leaf) {
    return head == leaf;
  }

  /** Returns the first live node of a level, or of the top level if the tree is not that tall. */
  final Node first(int level) {
    if (level == 0) {
      Node known = head;
      Node first = (known == UNPLANTED ? leftmost(0) : known).skipDead();
      if (first != known) {
        head = first;
      }
      return first;
    }
    return leftmost(level).skipDead();
  }

  private Node leftmost(int level) {
    Node node = root;
    while (node.level > level) {
      Page page = node.page();
      node = page.isDead() ? page.right() : page.child(page.from);
    }
    return node;
  }

  /** Returns the node of a level to which the routers lead a key. */
  final Node descend(Object key, int level) {
    Node node = root;
    boolean lags = false;
    while (node.level > level) {
      Page page = node.page();
      int slot = Page.ceiling(page.locate(key, order), true);
      if (page.endsBefore(slot)) {
        lags = true;
        node = page.right();
      } else {
        node = page.child(slot);
      }
    }
    if (lags) {
      Upkeep.afterDetour(this, key);
    }
    if (!(key instanceof Edge)) {
      node.prefetch();
    }
    return node;
  }

  /**
   * Returns what to install for an edited page: itself, or a dead page if it is empty, or its first
   * part, linked to new nodes with the rest, if it is too large. So a split is one CAS.
   *
   * @param appended whether the edit was at the very end of the level, where more is likely to come
   */
  final Page fit(Node node, Page edited, boolean appended) {
    int size = edited.size();
    if (size == 0 && edited.next != null) {
      return edited.isDead() ? edited : Page.dead(edited.next);
    }
    return size <= shape.max(node.level) ? edited : split(node, edited, appended);
  }

  private Page split(Node node, Page page, boolean appended) {
    int parts = (page.size() - 1) / shape.max(node.level) + 1;
    int partSize = appended ? shape.packed(node.level) : (page.size() - 1) / parts + 1;
    int start = page.from + (page.size() - 1) / partSize * partSize;
    Page part = page.holding(slice(page, start, page.to));
    for (; start > page.from; start -= partSize) {
      Node born = new Node(node.level, part);
      born.left = node;
      if (part.next != page.next) {
        part.right().left = born;
      }
      part = new Page(slice(page, start - partSize, start), born, null, null);
    }
    return part;
  }

  /** The last step of a join splits too, and one bad key must not keep that from ending. */
  private Run slice(Page page, int start, int end) {
    return new RunBuilder(order, page.values != null, end - start)
        .add(page, start, end)
        .buildRegardless();
  }

  /** Hears why upkeep stopped. The tree is still valid, and the next update sweeps it. */
  void giveUp(Throwable cause) {
    needsSweep = true;
  }
}

package io.github.unlatched.internal.tree;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.ordered.LeafRead;
import io.github.unlatched.internal.ordered.OutOfLine;
import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.runs.RunBuilder;
import io.github.unlatched.internal.store.Expected;
import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.store.StripedCounter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A skip tree that has nodes: the calls on one key, and what they keep besides the {@link Levels}.
 * A call descends to a leaf, makes a {@link Search} of its page, and then has its answer or
 * replaces that page through {@link Writes}.
 */
public final class Trunk extends Levels {
  private static final VarHandle WARM_LEAVES =
      Handles.field(MethodHandles.lookup(), "warmLeaves", int.class);
  private static final VarHandle VERSIONS =
      Handles.field(MethodHandles.lookup(), "versions", Versions.class);
  private static final VarHandle GUIDE =
      Handles.field(MethodHandles.lookup(), "guide", Guide.class);

  public final SkipTree<?, ?> tree;
  private final StripedCounter counter;

  /** A writer reads it after the page that it is to replace. */
  private volatile Versions versions = Versions.NONE;

  /** Null while a search needs nothing but its key. */
  volatile @Nullable Guide guide;

  /** What the shape last gave for this tree. Any value will do, so races are harmless. */
  byte maxLeaf;

  /** The end, high (1) or low (-1), at which keys have been arriving; or 0. Only a hint. */
  byte trend;

  /** Set when upkeep has failed, so that the next update looks for what it left. */
  volatile boolean needsSweep;

  /**
   * 0 unless a seal has begun, so that writers of other trees need not look at a leaf. Then -1, and
   * at last one more than the size.
   */
  private volatile int sealing;

  /** Where a {@link Wipe} began whose dead leaves are left to the next sweep. Only a hint. */
  volatile @Nullable Node unburied;

  /** See {@link Boxing}. It starts so that a leaf's first lap is not a quick one. */
  int laps = Boxing.HOT_LEAVES;

  /** See {@link Crowding}. */
  private volatile int warmLeaves;

  /** Links some runs as leaves. If there are several, they still need their routers. */
  Trunk(SkipTree<?, ?> tree, List<Run> leaves) {
    super(Order.bare(tree.order));
    this.tree = tree;
    Node first = null;
    long entries = 0;
    for (int index = leaves.size() - 1; index >= 0; index--) {
      Node left = new Node(this, 0, new Page(leaves.get(index), first, null, PageState.OPEN));
      if (first != null) {
        first.left = left;
      }
      first = left;
      entries += leaves.get(index).size();
    }
    start(requireNonNull(first));
    counter = new StripedCounter(entries);
    maxLeaf = (byte) tree.shape.maxLeaf(entries);
  }

  @Nullable Object find(Object key) {
    Object probe = probeFor(key);
    if (probe != key) {
      return OutOfLine.get(() -> new Search(leafOf(probe), probe).value);
    }
    Node leaf = leafOf(key);
    Page page = leaf.page(); // Linearization point, if it settles the matter.
    int found = page.search(key, order);
    Object value = page.value(found);
    return Search.isSettled(leaf, page, found, key) ? value : Search.aside(leaf, key).value;
  }

  /** Does as a store's update does, at the place of a probe. */
  @Nullable Object update(
      Object probe, Object key, @Nullable Object expected, @Nullable Object value) {
    beginWrite();
    Node leaf = null;
    if (trend != 0 && value != null && Expected.isMet(expected, null)) {
      if (Ends.tryExtend(this, probe, key, value)) {
        return null;
      }
      leaf = Ends.leafInTrend(this, probe);
    }
    Object encoded = leaf == null ? probeFor(probe) : probe;
    if (encoded != probe) {
      return OutOfLine.get(() -> updateEncoded(encoded, expected, value));
    }
    for (leaf = leaf == null ? leafOf(probe) : leaf; ; ) {
      Page page = leaf.page(); // Linearization point, if there is nothing to write.
      int found = page.search(probe, order);
      Object current = page.value(found);
      if (!Search.isSettled(leaf, page, found, probe)) {
        Search settled = Search.aside(leaf, probe);
        leaf = settled.leaf;
        page = settled.page;
        found = settled.found;
        current = settled.value;
      }
      if (!Expected.writes(expected, current, value)
          || Writes.tryWrite(leaf, page, found, key, current, value)) {
        return current;
      }
    }
  }

  /** The same for an encoded key, whose search is too large to compile into every caller. */
  private @Nullable Object updateEncoded(
      Object key, @Nullable Object expected, @Nullable Object value) {
    for (Node leaf = leafOf(key); ; ) {
      Search at = new Search(leaf, key);
      if (!Expected.writes(expected, at.value, value)
          || Writes.tryWrite(at.leaf, at.page, at.found, key, at.value, value)) {
        return at.value;
      }
      leaf = at.leaf;
    }
  }

  @Nullable LeafRead seek(Object place, boolean inclusive, int step) {
    Object probe = probeFor(place);
    Node leaf = probe == Edge.BOTTOM ? first(0) : probe == Edge.TOP ? last() : leafOf(probe);
    for (; ; ) {
      Search search = new Search(leaf, probe);
      int slot = Run.nearest(search.found, inclusive, step);
      LeafRead nearest = new LeafRead(search.leaf, search.page, slot).nearest(step);
      if (nearest == null || nearest.isOnEntry()) {
        return nearest;
      }
      leaf = search.leaf;
    }
  }

  /** Returns what one call should search for in place of a key. That is often the key itself. */
  public Object probeFor(Object key) {
    Guide current = guide;
    return current == null ? key : current.probeFor(key);
  }

  /** The same for a call that searches a snapshot. */
  public Object probeOfThePast(Object key) {
    Guide current = guide;
    return current == null ? key : current.probeOfThePast(key);
  }

  boolean replaceGuide(@Nullable Guide expected, Guide replacement) {
    return GUIDE.compareAndSet(this, expected, replacement);
  }

  /** Starts the contents of a page. */
  public RunBuilder builder(boolean hasValues, int capacity) {
    Guide current = guide;
    return new RunBuilder(order, hasValues, capacity)
        .guessing(current == null ? null : current.scheme);
  }

  /** Returns the leaf to which the routers lead a key or probe. */
  public Node leafOf(Object key) {
    Node leaf = key instanceof GuessedKey ? ((GuessedKey) key).leafIn(this) : descend(key, 0);
    if (maxLeaf >= Shape.LARGEST_LEAF / 2) { // A smaller tree is in the cache.
      leaf.prefetch();
    }
    return leaf;
  }

  public Versions versions() {
    return versions;
  }

  /** Has pages replaced in another way from now on, unless they already are. */
  public void keepVersions(Versions keeper) {
    VERSIONS.compareAndSet(this, Versions.NONE, keeper);
  }

  int size() {
    return counter.size();
  }

  /** A sealed tree is copied by its size, and a writer may have yet to count what it put there. */
  int sizeForUser() {
    return isSealed() ? sealedSize() : size();
  }

  private int sealedSize() {
    int known = sealing;
    if (known < 0) {
      long entries = 0;
      for (Node leaf = first(0); leaf != null; leaf = leaf.page().next) {
        entries += leaf.page().size();
      }
      known = (int) Math.min(entries + 1, Integer.MAX_VALUE);
      sealing = known;
    }
    return known - 1;
  }

  /** Counts a change to a leaf. */
  public void count(int growth) {
    counter.add(growth);
  }

  /** Notes that upkeep has stopped. The tree is still valid. */
  public void giveUp(Throwable cause) {
    needsSweep = true;
    tree.giveUp(cause);
  }

  public void expectSeal() {
    sealing = -1;
  }

  /** All leaves are sealed at one instant, so any of them tells. */
  public boolean isSealed() {
    return sealing != 0 && first(0).page().state == PageState.SEALED;
  }

  void checkNotSealed() {
    if (isSealed()) {
      throw sealed();
    }
  }

  public static IllegalStateException sealed() {
    return new IllegalStateException("the collection is sealed");
  }

  /** Does what each update must first, even one that will find nothing to change. */
  public void beginWrite() {
    checkNotSealed();
    sweepIfNeeded();
  }

  /** Returns about how many leaves there are. */
  public int likelyLeaves() {
    return size() / Math.max(1, maxLeaf / 2);
  }

  /** Does the upkeep that was given up. */
  public void sweepIfNeeded() {
    if (needsSweep) {
      Upkeep.sweep(this);
    }
  }

  Node newNode(int level, Page page) {
    return versions.newNode(this, level, page);
  }

  /** A node that grows beyond this splits. */
  int maxSize(int level) {
    return level == 0 ? maxLeaf : maxLeaf * tree.shape.routerFactor;
  }

  /** The same for one that has grown at the high (1) or low (-1) end of its level, or neither. */
  int maxSize(int level, int end) {
    return level == 0 && end != 0 ? tree.shape.maxLeafAtEnd(maxLeaf) : maxSize(level);
  }

  /** A node that shrinks below this joins its right neighbour. */
  public int minSize(int level) {
    return Math.max(2, maxSize(level) / 4);
  }

  /** Fits the size of leaves to that of the tree, with some entries that are about to come. */
  void reshape(int arriving) {
    int fitting = tree.shape.maxLeaf((long) size() + arriving);
    if (fitting != maxLeaf) {
      maxLeaf = (byte) fitting;
    }
  }

  int warmLeaves() {
    return warmLeaves;
  }

  /** One try is enough for an estimate. */
  void addWarmLeaves(int count) {
    int seen = warmLeaves;
    WARM_LEAVES.compareAndSet(this, seen, Math.max(0, seen + count));
  }
}

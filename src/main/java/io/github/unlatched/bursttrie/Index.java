package io.github.unlatched.bursttrie;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.helping.Frozen;
import io.github.unlatched.internal.prefixes.PrefixSearch;
import io.github.unlatched.internal.prefixes.Prefixes;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.runs.RunBuilder;
import io.github.unlatched.internal.store.Slots;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An index node. All the keys below it share their first {@link #depth} bytes, and its slots divide
 * their <em>ranks</em> into ranges. A slot holds a leaf, which is a {@link Run}; or, if its range
 * is one rank, perhaps a deeper node; or either of them {@link Frozen}.
 *
 * <p>In most nodes a key's rank is its next digit. But a node may have a {@link #spine}, and then
 * stands for a whole chain of nodes. The rank tells where a key leaves that, and by which digit:
 *
 * <pre>
 *   spine "mm":   a.. l..   ma.. ml..   mm mma.. mmz..   mn.. mz..   n.. z..
 *   rank:        digit - 2R  digit - R       digit       digit + R   digit + 2R
 * </pre>
 *
 * <p>No object is put into the same slot twice, so a slot that reads the same has not changed. Only
 * a {@link Wipe} does so, with the empty leaf in the head, which no walk goes on from.
 */
final class Index {
  /** A longer stem is read from a key. Finding one then costs little beside reading it. */
  static final int MAX_STEM = 8192;

  /** The R above. */
  static final int RANKS_A_BYTE = Digits.GREATEST + 1;

  /** Keeps ranks within an int. */
  static final int MAX_SPINE = 1 << 21;

  /** A weight is passed up once it has changed by one part in this many. */
  private static final int PRECISION = 64;

  private static final int[] ONE_RANGE = {Digits.GREATEST};
  private static final Object[] NO_CELLS = {};

  final int depth;

  /** The last of the shared digits: all from its parent's depth on, unless those are too many. */
  final Stretch stem;

  /** Bytes from {@link #depth} on, which keys may leave anywhere. */
  final Stretch spine;

  /** The depth at which the spine ends. */
  final int tip;

  /** How this node's leaves make their prefixes; null in the head, whose leaf picks its own. */
  private final @Nullable Prefixes scheme;

  /** The greatest rank of each slot. */
  private final int[] limits;

  // Without a spine, a bit for each limit but the last, so that a slot is a count and not a search.
  private final long limitsFrom0;
  private final long limitsFrom64;
  private final long limitsFrom128;
  private final long limitsFrom192;

  /**
   * Two cells a slot: its content, and the prefixes of a recent leaf, so that those can be fetched
   * together with the leaf. No result depends on the second, so races on it are harmless.
   */
  private final Object[] cells;

  /**
   * About how many entries are below: those in its leaves when it was made, and what its children
   * have reported. Only the evenness of a split depends on it, so races on it are harmless.
   */
  private int weight;

  /** How much of that is counted in its parent's weight. */
  private int reported;

  private Index(
      int depth,
      Stretch stem,
      Stretch spine,
      @Nullable Prefixes scheme,
      int[] limits,
      Object[] cells) {
    this.spine = spine;
    this.tip = depth + spine.length();
    this.depth = depth;
    this.stem = stem;
    this.scheme = scheme;
    this.limits = limits;
    this.cells = cells;
    long[] bitmap = new long[4];
    for (int slot = 0; tip == depth && slot < limits.length - 1; slot++) {
      bitmap[limits[slot] / Long.SIZE] |= 1L << limits[slot];
    }
    limitsFrom0 = bitmap[0];
    limitsFrom64 = bitmap[1];
    limitsFrom128 = bitmap[2];
    limitsFrom192 = bitmap[3];
  }

  /** Returns the node above all others, whose one slot takes every key and is never frozen. */
  static Index head(Run leaf) {
    return new Index(0, Stretch.none(), Stretch.none(), null, ONE_RANGE, new Object[] {leaf, null});
  }

  /**
   * Returns a node without slots yet, for keys that begin as a given one does.
   *
   * @param slotDepth the depth of the digit of the slot that it is for
   */
  static Index at(int depth, int slotDepth, Object key, Digits digits) {
    Stretch stem =
        depth - slotDepth > MAX_STEM ? Stretch.none() : digits.copy(key, slotDepth, depth);
    return new Index(
        depth, stem, Stretch.none(), digits.prefixesAfter(depth, key), ONE_RANGE, NO_CELLS);
  }

  /** Returns a node without slots yet, for the same keys with another spine. */
  Index along(Stretch newSpine) {
    return new Index(depth, stem, newSpine, scheme, ONE_RANGE, NO_CELLS);
  }

  /** The same for the keys that follow the spine past a depth. They keep their ranks. */
  Index beyond(int slotDepth, Digits digits) {
    int next = slotDepth + 1;
    Prefixes deeper = digits.prefixesAfter(requireNonNull(scheme), next);
    return new Index(
        next,
        spine.between(slotDepth, next),
        spine.between(next, tip),
        deeper,
        ONE_RANGE,
        NO_CELLS);
  }

  /** Returns a node for the same keys with new slots. */
  Index withSlots(int[] newLimits, List<Object> contents) {
    Object[] newCells = new Object[2 * contents.size()];
    int entries = 0;
    for (int slot = 0; slot < contents.size(); slot++) {
      Object content = contents.get(slot);
      entries += content instanceof Run ? ((Run) content).size() : reportedBy(content);
      newCells[2 * slot] = content;
      newCells[2 * slot + 1] = hint(content);
    }
    return new Index(depth, stem, spine, scheme, newLimits, newCells).weighing(entries);
  }

  /**
   * Returns this same node as another object, to take its parent's place. It may have been in that
   * slot before.
   */
  Index inPlaceOf(Index parent, int slotDepth) {
    Stretch longer = stem;
    if (stemStart() <= slotDepth
        && stemStart() > parent.stemStart()
        && depth - parent.stemStart() <= MAX_STEM) {
      longer =
          parent
              .stem
              .then(parent.spine.between(parent.depth, slotDepth))
              .then(stem.between(slotDepth, depth));
    }
    return new Index(depth, longer, spine, scheme, limits, cells).weighing(weight);
  }

  /**
   * Returns this node, which is not yet shared, without the end of a spine that divides nothing.
   */
  Index trimmed() {
    int needed = depth;
    for (int slot = 0; hasSpine() && slot < width() - 1; slot++) {
      needed = Math.max(needed, depthOf(limits[slot]) + 1);
    }
    if (!hasSpine() || needed - depth > spine.length() / 2) {
      return this;
    }
    int shift = (tip - needed) * RANKS_A_BYTE;
    int[] nearer = new int[width()];
    for (int slot = 0; slot < nearer.length; slot++) {
      nearer[slot] = limits[slot] < 0 ? limits[slot] + shift : limits[slot] - shift;
    }
    return new Index(depth, stem, spine.between(depth, needed), scheme, nearer, cells)
        .weighing(weight);
  }

  int stemStart() {
    return depth - stem.length();
  }

  boolean hasSpine() {
    return tip != depth;
  }

  /** Sets the weight of a node that is not yet shared. */
  Index weighing(int entries) {
    weight = entries;
    reported = entries;
    return this;
  }

  /** A node may hold entries whatever its weight says, so this is never less than two. */
  int weight() {
    return Math.max(2, weight);
  }

  /** Changes the weight, and returns what its parent's must change by, which is mostly 0. */
  int addWeight(int change) {
    weight += change;
    int news = weight - reported;
    if (Math.abs(news) <= reported / PRECISION) {
      return 0; // Every call reads the cache lines of the highest nodes.
    }
    reported += news;
    return news;
  }

  static int weightOf(Object content) {
    return content instanceof Index ? ((Index) content).weight() : ((Run) content).size();
  }

  static int reportedBy(Object content) {
    return content instanceof Index ? ((Index) content).reported : 0;
  }

  /**
   * Tells whether another is a version of this node, if its keys are long enough to be in doubt.
   */
  boolean isVersionOf(Index other) {
    return scheme == other.scheme;
  }

  boolean isHead() {
    return scheme == null;
  }

  /** Tells whether this node's leaves take the digits on the way to them on trust. */
  boolean skipsDigits() {
    return tip > 0 && !requireNonNull(scheme).isExact;
  }

  /** Builds a leaf for one of this node's slots. */
  Run seal(RunBuilder entries) {
    return isHead() ? entries.build() : entries.build(scheme);
  }

  /** The same for a range of ranks, whose keys may share some of the spine. */
  Run seal(RunBuilder entries, int firstRank, int lastRank, Digits digits) {
    int shared = sharedBy(firstRank, lastRank);
    return shared == depth
        ? seal(entries)
        : entries.build(digits.prefixesAfter(requireNonNull(scheme), shared));
  }

  /** Returns how many bytes the keys in a range of ranks are sure to share. */
  int sharedBy(int firstRank, int lastRank) {
    return Math.min(depthOf(firstRank), depthOf(lastRank));
  }

  int width() {
    return limits.length;
  }

  int limit(int slot) {
    return limits[slot];
  }

  /** Tells whether a slot may hold an index node. */
  boolean canBurst(int slot) {
    return isHead() || limit(slot) == firstRank(slot);
  }

  int firstRank(int slot) {
    return slot == 0 ? leastRank() : limit(slot - 1) + 1;
  }

  int leastRank() {
    return Digits.END - (tip - depth) * RANKS_A_BYTE;
  }

  int greatestRank() {
    return Digits.GREATEST + (tip - depth) * RANKS_A_BYTE;
  }

  /** Returns the rank of a key or probe, whose bytes before {@link #depth} are taken on trust. */
  int rankOf(Object probe, Digits digits) {
    return hasSpine() ? rankOf(probe, depth, digits) : digits.at(probe, depth);
  }

  /** The same for one that is known to follow the spine to a depth. */
  int rankOf(Object probe, int known, Digits digits) {
    int fork = digits.forkFrom(probe, spine, known, tip);
    return rankAt(fork, digits.at(probe, fork));
  }

  /** Returns the rank of the keys that leave the spine at a depth, by a digit. */
  int rankAt(int fork, int digit) {
    int distance = (tip - fork) * RANKS_A_BYTE;
    return fork < tip && digit < spine.digitAt(fork) ? digit - distance : digit + distance;
  }

  /** Returns the depth at which the keys of a rank leave the spine. */
  int depthOf(int rank) {
    return tip - Math.abs(Math.floorDiv(rank, RANKS_A_BYTE));
  }

  /** Returns the depth of the digit that the keys of a slot for one rank are the last to share. */
  int slotDepth(int slot) {
    return hasSpine() ? depthOf(limits[slot]) : depth;
  }

  /**
   * Returns the digit by which they leave it. Some ranks are no key's, as their digit lies on the
   * other side of the spine; for those it is the digit at which the next keys begin.
   */
  int digitOf(int rank) {
    int digit = Math.floorMod(rank, RANKS_A_BYTE);
    if (digit == rank) {
      return digit;
    }
    int own = spine.digitAt(depthOf(rank));
    return rank < 0 ? Math.min(digit, own) : Math.max(digit, own + 1);
  }

  int slotOf(int rank) {
    return hasSpine() ? searchLimits(rank) : countLimitsBelow(rank);
  }

  private int searchLimits(int rank) {
    int found = Arrays.binarySearch(limits, 0, limits.length - 1, rank);
    return found < 0 ? ~found : found;
  }

  private int countLimitsBelow(int digit) {
    int slot = countBelow(limitsFrom0, digit) + countBelow(limitsFrom64, digit - 64);
    if (digit > 128) {
      slot += countBelow(limitsFrom128, digit - 128) + countBelow(limitsFrom192, digit - 192);
    }
    return slot;
  }

  /** Returns a slot's content, which may be {@link Frozen}. */
  Object read(int slot) {
    return requireNonNull(Slots.read(cells, 2 * slot));
  }

  /** Returns the leaf or index node in a slot, frozen or not. */
  Object content(int slot) {
    return thaw(read(slot));
  }

  static Object thaw(Object raw) {
    return raw instanceof Frozen ? requireNonNull(Frozen.thaw(raw)) : raw;
  }

  void prefetch(int slot) {
    PrefixSearch.prefetch((long[]) cells[2 * slot + 1]);
  }

  boolean replace(int slot, Object expected, Object replacement) {
    if (!Slots.replace(cells, 2 * slot, expected, replacement)) {
      return false;
    }
    cells[2 * slot + 1] = hint(replacement);
    return true;
  }

  void freeze(int slot) {
    boolean isFrozen = false;
    while (!isFrozen) {
      isFrozen = Frozen.tryFreeze(cells, 2 * slot, read(slot));
    }
  }

  /** Returns a copy of a frozen node that can be written to. */
  Index thawed() {
    Object[] contents = new Object[width()];
    for (int slot = 0; slot < contents.length; slot++) {
      contents[slot] = content(slot);
    }
    return withSlots(limits, Arrays.asList(contents));
  }

  /** Counts the set bits below a position, which may lie outside the word. It has no branch. */
  private static int countBelow(long word, int position) {
    long below = ((1L << position) - 1) | ((Long.SIZE - 1 - position) >> 31);
    return Long.bitCount(word & below & ~(position >> 31));
  }

  private static long @Nullable [] hint(Object content) {
    return content instanceof Run ? ((Run) content).prefixes : null;
  }
}

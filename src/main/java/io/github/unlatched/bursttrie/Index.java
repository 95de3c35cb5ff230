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
 * the next digit into ranges. A slot holds a leaf, which is a {@link Run}; or, if its range is one
 * digit, perhaps a deeper node; or either of them {@link Frozen}.
 *
 * <p>No object is put into the same slot twice, so a slot that reads the same has not changed. Only
 * a {@link Wipe} does so, with the empty leaf in the head, which no walk goes on from.
 */
final class Index {
  /** A longer stem is read from a key. Finding one then costs little beside reading it. */
  static final int MAX_STEM = 1024;

  /** A weight is passed up once it has changed by one part in this many. */
  private static final int PRECISION = 64;

  private static final int[] ONE_RANGE = {Digits.GREATEST};
  private static final char[] NO_STEM = {};

  final int depth;

  /** The last of the shared digits: all from its parent's depth on, unless those are too many. */
  final char[] stem;

  /** How this node's leaves make their prefixes; null in the head, whose leaf picks its own. */
  private final @Nullable Prefixes scheme;

  /** The greatest digit of each slot. */
  private final int[] limits;

  // A bit for each limit below the greatest, so that a digit's slot is a count and not a search.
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

  private Index(int depth, char[] stem, @Nullable Prefixes scheme, int[] limits, Object[] cells) {
    this.depth = depth;
    this.stem = stem;
    this.scheme = scheme;
    this.limits = limits;
    this.cells = cells;
    long[] bitmap = new long[4];
    for (int slot = 0; slot < limits.length - 1; slot++) {
      bitmap[limits[slot] / Long.SIZE] |= 1L << limits[slot];
    }
    limitsFrom0 = bitmap[0];
    limitsFrom64 = bitmap[1];
    limitsFrom128 = bitmap[2];
    limitsFrom192 = bitmap[3];
  }

  /** Returns the node above all others, whose one slot takes every key and is never frozen. */
  static Index head(Run leaf) {
    return new Index(0, NO_STEM, null, ONE_RANGE, new Object[] {leaf, null});
  }

  /** Returns a node without slots yet, for keys that begin as a given one does. */
  static Index at(int depth, Index parent, Object key, Digits digits) {
    int span = depth - parent.depth;
    char[] stem = new char[span > MAX_STEM ? 0 : span];
    for (int index = 0; index < stem.length; index++) {
      stem[index] = (char) digits.at(key, depth - stem.length + index);
    }
    Prefixes scheme = digits.prefixesAfter(depth, key);
    return new Index(depth, stem, scheme, ONE_RANGE, new Object[0]);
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
    return new Index(depth, stem, scheme, newLimits, newCells).weighing(entries);
  }

  /**
   * Returns this same node as another object, to take its parent's place. It may have been in that
   * slot before.
   */
  Index inPlaceOf(Index parent) {
    int span = depth - parent.depth;
    int length = parent.stem.length + span;
    if (stem.length < span || stem.length >= length || length > MAX_STEM) {
      return new Index(depth, stem, scheme, limits, cells).weighing(weight);
    }
    char[] longer = Arrays.copyOf(parent.stem, length);
    System.arraycopy(stem, stem.length - span, longer, parent.stem.length, span);
    return new Index(depth, longer, scheme, limits, cells).weighing(weight);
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
    return depth > 0 && !requireNonNull(scheme).isExact;
  }

  /** Builds a leaf for one of this node's slots. */
  Run seal(RunBuilder entries) {
    return isHead() ? entries.build() : entries.build(scheme);
  }

  int width() {
    return limits.length;
  }

  int limit(int slot) {
    return limits[slot];
  }

  /** Tells whether a slot may hold an index node. */
  boolean canBurst(int slot) {
    return isHead() || limit(slot) - (slot == 0 ? Digits.END - 1 : limit(slot - 1)) == 1;
  }

  int slotOf(int digit) {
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

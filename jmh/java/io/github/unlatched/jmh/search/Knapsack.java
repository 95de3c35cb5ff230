package io.github.unlatched.jmh.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * A packing in Pisinger's primal-dual search, which starts from the greedy one and decides items
 * outwards from the first that did not fit: it adds one while there is room, and takes one out
 * while there is not. Costs are negated profits.
 */
final class Knapsack extends Candidate {
  /** Pairs of profit and weight, the most efficient first. */
  private final int[][] items;

  /** The undecided items nearest the core: the one before it is packed, the one after is not. */
  private final int before;

  private final int after;
  private final long profit;
  private final long room;

  private Knapsack(int[][] items, int before, int after, long profit, long room) {
    super(estimate(items, room >= 0 ? after : before, profit, room));
    this.items = items;
    this.before = before;
    this.after = after;
    this.profit = profit;
    this.room = room;
  }

  static Knapsack of(int[][] unsorted, long capacity) {
    int[][] items = unsorted.clone();
    Arrays.sort(items, (a, b) -> Long.compare((long) b[0] * a[1], (long) a[0] * b[1]));
    int split = 0;
    long profit = 0;
    long room = capacity;
    for (; split < items.length && items[split][1] <= room; split++) {
      profit += items[split][0];
      room -= items[split][1];
    }
    return new Knapsack(items, split - 1, split, profit, room);
  }

  /** Returns items whose profit is their weight, plus a bonus, give or take a spread. */
  static int[][] randomItems(int count, int range, int bonus, int spread, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[][] items = new int[count][];
    for (int index = 0; index < count; index++) {
      int weight = random.nextInt(1, range + 1);
      int profit = Math.max(1, weight + bonus + random.nextInt(-spread, spread + 1));
      items[index] = new int[] {profit, weight};
    }
    return items;
  }

  static long halfTheWeight(int[][] items) {
    return Arrays.stream(items).mapToLong(item -> item[1]).sum() / 2;
  }

  @Override
  long cost() {
    return room >= 0 ? -profit : NONE;
  }

  @Override
  void branch(Consumer<Candidate> children) {
    if (room >= 0 && after < items.length) {
      int[] item = items[after];
      children.accept(new Knapsack(items, before, after + 1, profit + item[0], room - item[1]));
      children.accept(new Knapsack(items, before, after + 1, profit, room));
    } else if (room < 0 && before >= 0) {
      int[] item = items[before];
      children.accept(new Knapsack(items, before - 1, after, profit - item[0], room + item[1]));
      children.accept(new Knapsack(items, before - 1, after, profit, room));
    }
  }

  /** Fills the room, or sheds the excess, at the efficiency of the next item to be decided. */
  private static long estimate(int[][] items, int next, long profit, long room) {
    if (next < 0) {
      return NONE;
    }
    return next == items.length
        ? -profit
        : -(profit + Math.floorDiv(room * items[next][0], items[next][1]));
  }
}

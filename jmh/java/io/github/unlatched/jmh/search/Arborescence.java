package io.github.unlatched.jmh.search;

import java.util.Arrays;

/** The cheapest spanning arborescence of a complete directed graph, by Chu, Liu and Edmonds. */
final class Arborescence {
  private Arborescence() {}

  /** Returns each vertex's parent in a tree from vertex 0, and for 0 its cheapest predecessor. */
  static int[] cheapest(long[][] weights) {
    int count = weights.length;
    int[] parents = new int[count];
    for (int to = 0; to < count; to++) {
      parents[to] = to == 0 ? 1 : 0;
      for (int from = 1; from < count; from++) {
        if (from != to && weights[from][to] < weights[parents[to]][to]) {
          parents[to] = from;
        }
      }
    }
    int[] groups = new int[count];
    int groupCount = contractCycles(parents, groups);
    if (groupCount < count) {
      breakCycles(weights, parents, groups, groupCount);
    }
    return parents;
  }

  /** Gives each cycle, and each vertex on none, a number; and returns how many that took. */
  private static int contractCycles(int[] parents, int[] groups) {
    int groupCount = 1;
    int[] reachedFrom = new int[parents.length];
    for (int start = 1; start < parents.length; start++) {
      int vertex = start;
      for (; vertex != 0 && reachedFrom[vertex] == 0; vertex = parents[vertex]) {
        reachedFrom[vertex] = start;
      }
      if (reachedFrom[vertex] == start) {
        for (; groups[vertex] == 0; vertex = parents[vertex]) {
          groups[vertex] = groupCount;
        }
        groupCount++;
      }
    }
    for (int vertex = 1; vertex < parents.length; vertex++) {
      if (groups[vertex] == 0) {
        groups[vertex] = groupCount++;
      }
    }
    return groupCount;
  }

  /** Solves the graph of the groups, in which an arc costs what it adds to the one it displaces. */
  private static void breakCycles(long[][] weights, int[] parents, int[] groups, int groupCount) {
    int count = weights.length;
    long[][] extra = new long[groupCount][groupCount];
    int[][] arcs = new int[groupCount][groupCount];
    Arrays.stream(extra).forEach(row -> Arrays.fill(row, Long.MAX_VALUE / 2));
    for (int from = 0; from < count; from++) {
      for (int to = 1; to < count; to++) {
        long added = weights[from][to] - weights[parents[to]][to];
        if (added < extra[groups[from]][groups[to]]) {
          extra[groups[from]][groups[to]] = added;
          arcs[groups[from]][groups[to]] = from * count + to;
        }
      }
    }
    int[] groupParents = cheapest(extra);
    for (int group = 1; group < groupCount; group++) {
      int arc = arcs[groupParents[group]][group];
      parents[arc % count] = arc / count;
    }
  }
}

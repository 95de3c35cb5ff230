package io.github.unlatched.jmh.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The start of an asymmetric travelling salesman's tour, from city 0. The bound is Held and Karp's:
 * the rest of the tour is a spanning arborescence and one arc home, and tolls on the cities that
 * the cheapest of those leaves twice push it towards a tour.
 */
final class Tour extends Candidate {
  private static final int TOLL_ROUNDS = 8;
  private static final int MAX_DISTANCE = 1000;

  private final int[][] distances;

  /** A bit for each city that is still to come. */
  private final long ahead;

  private final int last;
  private final long length;

  private Tour(int[][] distances, long ahead, int last, long length) {
    super(length + estimate(distances, ahead, last));
    this.distances = distances;
    this.ahead = ahead;
    this.last = last;
    this.length = length;
  }

  /** Takes the distances among 63 cities at most. */
  static Tour of(int[][] distances) {
    return new Tour(distances, (1L << distances.length) - 2, 0, 0);
  }

  static int[][] randomDistances(int cities, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> random.ints(cities, 1, MAX_DISTANCE).toArray())
        .limit(cities)
        .toArray(int[][]::new);
  }

  @Override
  long cost() {
    return ahead == 0 ? bound : NONE;
  }

  @Override
  void branch(Consumer<Candidate> children) {
    for (int city : citiesIn(ahead)) {
      children.accept(
          new Tour(distances, ahead ^ (1L << city), city, length + distances[last][city]));
    }
  }

  private static long estimate(int[][] distances, long ahead, int last) {
    if (ahead == 0) {
      return distances[last][0];
    }
    // Vertex 0 is the path so far: it is left from its last city, and entered at city 0.
    int[] cities = citiesIn(ahead | 1);
    int count = cities.length;
    long[] tolls = new long[count];
    long[][] weights = new long[count][count];
    long greatest = 0;
    for (int round = 0; round < TOLL_ROUNDS; round++) {
      for (int from = 0; from < count; from++) {
        for (int to = 0; to < count; to++) {
          weights[from][to] = distances[from == 0 ? last : cities[from]][cities[to]] + tolls[from];
        }
      }
      int[] parents = Arborescence.cheapest(weights);
      long total = -Arrays.stream(tolls).sum();
      long step = MAX_DISTANCE / (count * (round + 2));
      for (int to = 0; to < count; to++) {
        total += weights[parents[to]][to];
        tolls[parents[to]] += step;
        tolls[to] -= step;
      }
      greatest = Math.max(greatest, total);
    }
    return greatest;
  }

  private static int[] citiesIn(long set) {
    return BitSet.valueOf(new long[] {set}).stream().toArray();
  }
}

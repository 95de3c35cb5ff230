package io.github.unlatched.jmh.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each problem's answers, against an exact method that shares no code with it. */
@Timeout(300)
class SolverTest {
  private static final int INSTANCES = 25;

  static Stream<Arguments> queues() {
    return Stream.of(
        Arguments.of("SKIP_TREE_SET", 1),
        Arguments.of("SKIP_TREE_SET", 5),
        Arguments.of("PRIORITY_QUEUE", 3),
        Arguments.of("SKIP_LIST_SET", 3));
  }

  @ParameterizedTest
  @MethodSource("queues")
  void puzzleAgreesWithBreadthFirstSearch(String queue, int workers) {
    Map<Long, Integer> distances = distancesUpTo(16);
    for (int seed = 0; seed < 40 * INSTANCES; seed++) {
      Puzzle puzzle = Puzzle.scrambled(seed % 17, seed);
      long moves = distances.get(puzzle.board);
      assertTrue(puzzle.bound <= moves, "the bound is admissible");
      assertEquals(moves, solve(queue, workers, puzzle));
    }
  }

  @ParameterizedTest
  @MethodSource("queues")
  void colouringAgreesWithBacktracking(String queue, int workers) {
    int beatsGreedy = 0;
    for (int seed = 0; seed < 8 * INSTANCES; seed++) {
      int[][] graph = Colouring.randomGraph(15, 0.3 + 0.1 * (seed % 4), seed);
      int colours = 1;
      while (!canColour(graph, new int[graph.length], 0, colours)) {
        colours++;
      }
      assertEquals(colours, solve(queue, workers, Colouring.of(graph)));
      beatsGreedy += colours < Colouring.of(graph).cost() ? 1 : 0;
    }
    assertTrue(beatsGreedy > 0, "some instance needs the search");
  }

  @ParameterizedTest
  @MethodSource("queues")
  void tourAgreesWithDynamicProgramming(String queue, int workers) {
    for (int seed = 0; seed < 4 * INSTANCES; seed++) {
      int[][] distances = Tour.randomDistances(2 + seed % 11, seed);
      long shortest = shortestHome(distances, 0, 1, new HashMap<>());
      assertTrue(Tour.of(distances).bound <= shortest, "the bound is admissible");
      assertEquals(shortest, solve(queue, workers, Tour.of(distances)));
    }
  }

  @ParameterizedTest
  @MethodSource("queues")
  void knapsackAgreesWithDynamicProgramming(String queue, int workers) {
    for (int seed = 0; seed < INSTANCES; seed++) {
      for (int spread : new int[] {0, 10, 100}) {
        int[][] items = Knapsack.randomItems(1 + seed, 100, spread == 0 ? 10 : 0, spread, seed);
        int capacity = (int) Knapsack.halfTheWeight(items);
        long[] best = new long[capacity + 1];
        for (int[] item : items) {
          for (int room = capacity; room >= item[1]; room--) {
            best[room] = Math.max(best[room], best[room - item[1]] + item[0]);
          }
        }
        assertEquals(-best[capacity], solve(queue, workers, Knapsack.of(items, capacity)));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Synthetic.Distribution.class)
  void syntheticSearchKeepsEveryCandidateThatItDidNotExpand(Synthetic.Distribution distribution) {
    Queue<Candidate> queue = Frontier.named("SKIP_TREE_SET");
    new Solver(queue, 4, 40_000).solve(new Synthetic(distribution, 0));
    assertEquals(1 + 40_000 - 40_000 / 4, queue.size());
  }

  @ParameterizedTest
  @EnumSource(SearchBenchmark.Problem.class)
  void benchmarkInstanceOutlastsItsLimit(SearchBenchmark.Problem problem) {
    Queue<Candidate> queue = Frontier.named("SKIP_TREE_SET");
    long best = new Solver(queue, 2, problem.limit).solve(problem.root.get());
    assertTrue(queue.element().bound < best);
  }

  private static long solve(String queue, int workers, Candidate root) {
    return new Solver(Frontier.named(queue), workers, Long.MAX_VALUE).solve(root);
  }

  private static Map<Long, Integer> distancesUpTo(int depth) {
    Map<Long, Integer> distances = new HashMap<>(Map.of(Puzzle.GOAL, 0));
    Queue<Long> boards = new ArrayDeque<>(distances.keySet());
    for (long board = boards.remove(); distances.get(board) < depth; board = boards.remove()) {
      int blank = 0;
      while ((board >>> 4 * blank & 15) != 0) {
        blank++;
      }
      for (int place = 0; place < 16; place++) {
        if (Math.abs(place / 4 - blank / 4) + Math.abs(place % 4 - blank % 4) == 1) {
          long next = (board & ~(15L << 4 * place)) | (board >>> 4 * place & 15) << 4 * blank;
          if (distances.putIfAbsent(next, distances.get(board) + 1) == null) {
            boards.add(next);
          }
        }
      }
    }
    return distances;
  }

  private static boolean canColour(int[][] graph, int[] colours, int vertex, int count) {
    if (vertex == graph.length) {
      return true;
    }
    for (int colour = 1; colour <= Math.min(count, vertex + 1); colour++) {
      colours[vertex] = colour;
      if (Arrays.stream(graph[vertex]).noneMatch(n -> n < vertex && colours[n] == colours[vertex])
          && canColour(graph, colours, vertex + 1, count)) {
        return true;
      }
    }
    return false;
  }

  private static long shortestHome(
      int[][] distances, int city, int seen, Map<Integer, Long> known) {
    if (Integer.bitCount(seen) == distances.length) {
      return distances[city][0];
    } else if (!known.containsKey(seen * 16 + city)) {
      long least = Long.MAX_VALUE;
      for (int next = 1; next < distances.length; next++) {
        if ((seen >> next & 1) == 0) {
          long rest = shortestHome(distances, next, seen | 1 << next, known);
          least = Math.min(least, distances[city][next] + rest);
        }
      }
      known.put(seen * 16 + city, least);
    }
    return known.get(seen * 16 + city);
  }
}

package io.github.unlatched.jmh.search;

import io.github.unlatched.jmh.Batched;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * The time that a {@link Solver} takes with each set, or the priority queue. The sets are used as
 * drop-ins, with the candidates' own {@code compareTo}.
 *
 * <pre>
 * java -jar target/benchmarks.jar SearchBenchmark -p problem=PUZZLE -p workers=2
 * </pre>
 */
public class SearchBenchmark extends Batched {
  /**
   * The instances. Ties make the work to solve one differ from run to run, so each is larger than
   * its limit: both sets get the same number of candidates.
   */
  public enum Problem {
    PUZZLE(2_000_000, () -> Puzzle.scrambled(1000, 1)),
    COLOURING(1_000_000, () -> Colouring.of(Colouring.randomGraph(90, 0.3, 1))),
    SALESMAN(10_000, () -> Tour.of(Tour.randomDistances(40, 1))),
    KNAPSACK(2_000_000, SearchBenchmark::stronglyCorrelatedKnapsack),
    UNIFORM(2_000_000, () -> new Synthetic(Synthetic.Distribution.UNIFORM, 0)),
    MONOTONIC(2_000_000, () -> new Synthetic(Synthetic.Distribution.MONOTONIC, 0)),
    RESTRICTED(2_000_000, () -> new Synthetic(Synthetic.Distribution.RESTRICTED, 0));

    final long limit;
    final Supplier<Candidate> root;

    Problem(long limit, Supplier<Candidate> root) {
      this.limit = limit;
      this.root = root;
    }
  }

  @Param({"SKIP_TREE_SET", "SKIP_LIST_SET", "PRIORITY_QUEUE"})
  public String subject;

  @Param public Problem problem;

  private Candidate root;
  private Solver solver;

  @Setup(Level.Iteration)
  public void prepare() {
    root = problem.root.get();
    solver = new Solver(Frontier.named(subject), workers, problem.limit);
    System.gc();
  }

  @Benchmark
  public long search() {
    return solver.solve(root);
  }

  private static Candidate stronglyCorrelatedKnapsack() {
    int[][] items = Knapsack.randomItems(200, 1000, 10, 0, 1);
    return Knapsack.of(items, Knapsack.halfTheWeight(items));
  }
}

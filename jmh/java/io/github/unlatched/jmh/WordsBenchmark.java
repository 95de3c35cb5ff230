package io.github.unlatched.jmh;

import io.github.unlatched.jmh.rivals.BoxedWords;
import io.github.unlatched.jmh.rivals.Words;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * Reads four random words and moves units between them. A rival that lost one would fail the run.
 *
 * <pre>
 * java -jar target/benchmarks.jar WordsBenchmark -p size=1000 -t 2
 * </pre>
 */
@State(Scope.Benchmark)
public class WordsBenchmark extends Timed {
  private static final int WIDTH = 4;

  /** The arrays that are measured. */
  public enum Kind implements Entrant {
    BOXED("boxed words", BoxedWords::new),
    EXPANDER("MultiWordCasArray", Words.Expanded::new),
    LOCKED("long[] under a lock", Words.Locked::new);

    final IntFunction<Words> maker;
    private final String title;

    Kind(String title, IntFunction<Words> maker) {
      this.title = title;
      this.maker = maker;
    }

    @Override
    public String title() {
      return title;
    }

    @Override
    public Product product() {
      return this == EXPANDER ? Product.EXPANDER : null;
    }
  }

  @Param public Kind subject;

  @Param("1000000")
  public int size;

  private Words words;

  @Setup
  public void create(BenchmarkParams params) {
    words = subject.maker.apply(size);
    Settling.run(this, params);
  }

  @Benchmark
  public void transfer(Dice dice) {
    int[] indexes = new int[WIDTH];
    for (int place = 0; place < WIDTH; place++) {
      indexes[place] = WIDTH * dice.roll(size / WIDTH) + place;
    }
    words.transfer(indexes);
  }

  @TearDown
  public void checkTotal() {
    if (IntStream.range(0, size).mapToLong(words::get).sum() != 0) {
      throw new AssertionError("the total has changed");
    }
  }
}

package io.github.unlatched.jmh;

import io.github.unlatched.hashtrie.ConcurrentHashTrieMap;
import io.github.unlatched.hashtrie.ConcurrentHashTrieMap.Handle;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Sets the value of a random present key: in the hash trie by reading its handle and comparing and
 * setting, and in any other map by one {@code replace}.
 *
 * <pre>
 * java -jar target/benchmarks.jar HandleBenchmark -t 2
 * </pre>
 */
@State(Scope.Benchmark)
public class HandleBenchmark extends Timed {
  @Param({"HASH_TRIE", "HASH_MAP"})
  public Contender subject;

  @Param("1000000")
  public int size;

  private Population population;
  private Object[] handles;

  @Setup
  public void fill() {
    population = new Population(subject.create(Keys.LONG), Keys.LONG, size, 0);
    if (subject == Contender.HASH_TRIE) {
      ConcurrentHashTrieMap<?, ?> trie = (ConcurrentHashTrieMap<?, ?>) population.map;
      handles = Arrays.stream(population.present).map(trie::handle).toArray();
    }
  }

  @Benchmark
  @SuppressWarnings("unchecked")
  public boolean byHandle(Dice dice) {
    if (handles == null) {
      return population.map.replace(dice.next(population.present), dice.value()) != null;
    }
    Handle<Object> handle = (Handle<Object>) dice.next(handles);
    return handle.compareAndSet(handle.get(), dice.value());
  }
}

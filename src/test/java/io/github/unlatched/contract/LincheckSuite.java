package io.github.unlatched.contract;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Subject;
import java.util.Map;
import java.util.TreeMap;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Linearizability and obstruction-freedom by model checking. Every scenario starts from a map of
 * tiny nodes that holds the even keys, and changes it a little more before its threads start.
 * {@code -Dscenarios=N} and {@code -Dschedules=N} try more.
 */
@Tag("slow")
@Tag("alone")
@Param(name = "key", gen = IntGen.class, conf = "0:8")
@Param(name = "value", gen = IntGen.class, conf = "1:3")
public abstract class LincheckSuite {
  private static final int SCENARIOS = Effort.of("scenarios", 2);

  protected final Map<Integer, Integer> map;

  protected LincheckSuite(Subject subject) {
    this(subject.map(KeyEncoding.forIntegers(), 2));
  }

  protected LincheckSuite(Map<Integer, Integer> map) {
    this.map = map;
    for (int key = 0; key <= 8; key += 2) {
      map.put(key, 1);
    }
  }

  @Operation
  public Integer get(@Param(name = "key") int key) {
    return map.get(key);
  }

  @Operation
  public Integer put(@Param(name = "key") int key, @Param(name = "value") int value) {
    return map.put(key, value);
  }

  @Operation
  public Integer putIfAbsent(@Param(name = "key") int key, @Param(name = "value") int value) {
    return map.putIfAbsent(key, value);
  }

  @Operation
  public Integer remove(@Param(name = "key") int key) {
    return map.remove(key);
  }

  @Operation
  public boolean removeIfOne(@Param(name = "key") int key) {
    return map.remove(key, 1);
  }

  @Operation
  public boolean replaceOne(@Param(name = "key") int key, @Param(name = "value") int value) {
    return map.replace(key, 1, value);
  }

  @Operation
  public Integer toggle(@Param(name = "key") int key) {
    return map.merge(key, 1, (old, one) -> old == 1 ? null : old + one);
  }

  @Test
  void isLinearizableAndObstructionFree() {
    new ModelCheckingOptions()
        .sequentialSpecification(model())
        .checkObstructionFreedom(true)
        .iterations(scenarios())
        .invocationsPerIteration(Integer.getInteger("schedules", Effort.IS_LONG ? 200 : 30))
        .actorsBefore(3)
        .threads(2)
        .actorsPerThread(3)
        .actorsAfter(3)
        .check(getClass());
  }

  /** A subject whose calls are long may take fewer. */
  protected int scenarios() {
    return SCENARIOS;
  }

  protected Class<?> model() {
    return Model.class;
  }

  /** The same calls on a {@code TreeMap}. */
  public static final class Model extends LincheckSuite {
    public Model() {
      super(new TreeMap<>());
    }
  }
}

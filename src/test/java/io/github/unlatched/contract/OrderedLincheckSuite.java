package io.github.unlatched.contract;

import io.github.unlatched.testing.OrderedSubject;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;

/** Adds navigation. Polls have a rule of their own: see {@link PollRuleSuite}. */
@Param(name = "key", gen = IntGen.class, conf = "0:8")
@Param(name = "value", gen = IntGen.class, conf = "1:3")
public abstract class OrderedLincheckSuite extends LincheckSuite {
  protected OrderedLincheckSuite(OrderedSubject subject) {
    super(subject);
  }

  private OrderedLincheckSuite(NavigableMap<Integer, Integer> model) {
    super(model);
  }

  @Operation
  public String floor(@Param(name = "key") int key) {
    return String.valueOf(ordered().floorEntry(key));
  }

  @Operation
  public String higher(@Param(name = "key") int key) {
    return String.valueOf(ordered().higherEntry(key));
  }

  @Operation
  public String last() {
    return String.valueOf(ordered().lastEntry());
  }

  @Operation
  public boolean isEmptyBelow(@Param(name = "key") int key) {
    return ordered().headMap(key).isEmpty();
  }

  @Override
  protected Class<?> model() {
    return OrderedModel.class;
  }

  private NavigableMap<Integer, Integer> ordered() {
    return (NavigableMap<Integer, Integer>) map;
  }

  /** The same calls on a {@code TreeMap}. */
  public static final class OrderedModel extends OrderedLincheckSuite {
    public OrderedModel() {
      super(new TreeMap<>());
    }
  }
}

package io.github.unlatched.skiptree;

import io.github.unlatched.contract.LincheckSuite;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;

/** Adds snapshots and batches. */
@Param(name = "key", gen = IntGen.class, conf = "0:8")
@Param(name = "value", gen = IntGen.class, conf = "1:3")
public abstract class VersionedLincheckSuite extends LincheckSuite {
  VersionedLincheckSuite() {
    super(SkipTreeSubject.INSTANCE);
    List.of(0, 4, 8).forEach(key -> Trees.box(map, key));
  }

  private VersionedLincheckSuite(Map<Integer, Integer> model) {
    super(model);
  }

  @Operation
  public String snapshot() {
    if (map instanceof TreeMap) {
      return map.toString();
    }
    try (MapSnapshot<Integer, Integer> seen = tree().snapshot()) {
      return seen.toString();
    }
  }

  @Operation
  public boolean move(@Param(name = "key") int from, @Param(name = "key") int to) {
    if (map instanceof TreeMap) {
      boolean isMoved = map.remove(from, 1);
      map.putAll(isMoved ? Map.of(to, 1) : Map.of());
      return isMoved;
    }
    return tree().batch().expect(from, 1).remove(from).put(to, 1).commit();
  }

  @Operation
  public boolean putApart(@Param(name = "key") int key, @Param(name = "value") int value) {
    if (map instanceof TreeMap) {
      map.put(key, value);
      map.put(8 - key, value);
      return true;
    }
    return tree().batch().put(key, value).put(8 - key, value).commit();
  }

  @Override
  protected int scenarios() {
    return Math.max(1, super.scenarios() / 2);
  }

  @Override
  protected Class<?> model() {
    return VersionedModel.class;
  }

  private ConcurrentSkipTreeMap<Integer, Integer> tree() {
    return (ConcurrentSkipTreeMap<Integer, Integer>) map;
  }

  /** The same calls on a {@code TreeMap}. */
  public static final class VersionedModel extends VersionedLincheckSuite {
    public VersionedModel() {
      super(new TreeMap<>());
    }
  }
}

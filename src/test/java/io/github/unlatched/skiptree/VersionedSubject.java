package io.github.unlatched.skiptree;

import io.github.unlatched.testing.Operation;
import io.github.unlatched.testing.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The skip tree, with batches and snapshots among the calls that the shared suites make. */
public final class VersionedSubject extends SkipTreeSubject {
  public static final VersionedSubject VERSIONED = new VersionedSubject();

  @Override
  public Operation anyUpdate(Supplier<Object> keys, double growth, SplittableRandom random) {
    int kind = random.nextInt(10);
    if (kind < 4) {
      return batch(keys, growth, random);
    }
    return kind < 7 ? snapshot(keys.get(), kind == 4) : super.anyUpdate(keys, growth, random);
  }

  @Override
  public Operation anyWideUpdate(Supplier<Object> keys, double growth, SplittableRandom random) {
    int kind = random.nextInt(14);
    if (kind < 10) {
      return anyUpdate(keys, growth, random);
    }
    return kind == 10 ? pollIf(random) : rangeBatch(keys, random);
  }

  private static Operation batch(Supplier<Object> keys, double growth, SplittableRandom random) {
    List<Object[]> writes = new ArrayList<>();
    for (int count = random.nextInt(6); count > 0; count--) {
      Value value = random.nextDouble() < growth ? new Value(random.nextInt(1000)) : null;
      writes.add(new Object[] {keys.get(), value});
    }
    List<Object> absent = random.nextInt(3) == 0 ? List.of(keys.get()) : List.of();
    String name = "batch " + Arrays.deepToString(writes.toArray()) + " without " + absent;
    return new Operation(name, map -> commit(map, absent, writes));
  }

  private static boolean commit(Map<Object, Object> map, List<?> absent, List<Object[]> writes) {
    if (map instanceof ConcurrentSkipTreeMap) {
      Batch<Object, Object> batch = ((ConcurrentSkipTreeMap<Object, Object>) map).batch();
      for (Object[] write : writes) {
        batch = write[1] == null ? batch.remove(write[0]) : batch.put(write[0], write[1]);
      }
      for (Object key : absent) {
        batch.expect(key, null);
      }
      return batch.commit();
    } else if (absent.stream().anyMatch(map::containsKey)) {
      return false;
    }
    writes.forEach(write -> map.compute(write[0], (key, old) -> write[1]));
    return true;
  }

  /** Empties or books a range, on the condition that another key's value passes a test. */
  private static Operation rangeBatch(Supplier<Object> keys, SplittableRandom random) {
    Object[] ends = {keys.get(), keys.get()};
    Object tested = keys.get();
    Object written = keys.get();
    Value value = new Value(random.nextInt(1000));
    int shape = random.nextInt(16);
    boolean clears = random.nextBoolean();
    boolean putsFirst = random.nextBoolean();
    Predicate<Object> test = found -> found == null || found.toString().hashCode() % 4 != 0;
    String name =
        (clears ? "clear " : "book ")
            + Arrays.asList(ends[0], ends[1], shape, tested, written, value, putsFirst);
    return new Operation(
        name,
        map -> {
          Map<Object, Object> range = range((NavigableMap<Object, Object>) map, ends, shape);
          if (map instanceof ConcurrentSkipTreeMap) {
            Batch<Object, Object> batch = ((ConcurrentSkipTreeMap<Object, Object>) map).batch();
            batch = putsFirst ? batch.put(written, value) : batch;
            batch = clears ? batch.clear(range) : batch.expectEmpty(range);
            return (putsFirst ? batch : batch.put(written, value))
                .expectThat(tested, test)
                .commit();
          } else if (!test.test(map.get(tested)) || !(clears || range.isEmpty())) {
            return false;
          }
          map.put(written, value);
          if (clears) {
            range.clear();
          }
          if (!putsFirst) {
            map.put(written, value);
          }
          return true;
        });
  }

  /** The shape's two low bits say which ends are included, and the others which are there. */
  static Map<Object, Object> range(NavigableMap<Object, Object> map, Object[] ends, int shape) {
    Object[] sorted = ends.clone();
    Arrays.sort(sorted, map.comparator());
    NavigableMap<Object, Object> view = map;
    if (shape >> 2 == 0) {
      return (shape & 1) == 0
          ? view.headMap(sorted[0], shape > 1)
          : view.tailMap(sorted[1], shape > 1);
    }
    view = view.subMap(sorted[0], (shape & 1) == 0, sorted[1], (shape & 2) == 0);
    return shape >> 2 == 1 ? view.descendingMap() : view;
  }

  private static Operation pollIf(SplittableRandom random) {
    boolean isFirst = random.nextBoolean();
    Predicate<Map.Entry<Object, Object>> test =
        entry -> entry.getValue().toString().hashCode() % 2 == 0;
    return new Operation(
        isFirst ? "pollFirstIf" : "pollLastIf",
        map -> {
          if (map instanceof ConcurrentSkipTreeMap) {
            ConcurrentSkipTreeMap<Object, Object> tree =
                (ConcurrentSkipTreeMap<Object, Object>) map;
            return isFirst ? tree.pollFirstEntryIf(test) : tree.pollLastEntryIf(test);
          }
          NavigableMap<Object, Object> model = (NavigableMap<Object, Object>) map;
          Map.Entry<Object, Object> end = isFirst ? model.firstEntry() : model.lastEntry();
          return end != null && test.test(end) && map.remove(end.getKey()) != null ? end : null;
        });
  }

  /** One that is read at once races with the writers. Any other is read after them all. */
  private static Operation snapshot(Object probe, boolean isReadAtOnce) {
    return new Operation(
        "snapshot",
        map -> {
          if (!(map instanceof ConcurrentSkipTreeMap)) {
            return new Seen(new TreeMap<>((SortedMap<Object, Object>) map), probe);
          }
          Seen seen = new Seen(((ConcurrentSkipTreeMap<Object, Object>) map).snapshot(), probe);
          if (isReadAtOnce) {
            seen.answers();
          }
          return seen;
        });
  }

  /** Equal to another that answers alike. */
  private static final class Seen {
    private final NavigableMap<Object, Object> map;
    private final Object probe;
    private List<Object> answers;

    Seen(NavigableMap<Object, Object> map, Object probe) {
      this.map = map;
      this.probe = probe;
    }

    List<Object> answers() {
      if (answers == null) {
        answers = new ArrayList<>(map.entrySet());
        map.descendingMap().forEach((key, value) -> answers.add(map.get(key)));
        Collections.addAll(answers, map.size(), map.lowerKey(probe), map.ceilingKey(probe));
        int middle = map.size() / 2;
        if (map instanceof MapSnapshot) {
          MapSnapshot<Object, Object> whole = (MapSnapshot<Object, Object>) map;
          Collections.addAll(
              answers, whole.rank(probe), map.isEmpty() ? null : whole.entryAt(middle));
          whole.close();
        } else {
          Collections.addAll(
              answers, map.headMap(probe).size(), map.isEmpty() ? null : answers.get(middle));
        }
      }
      return answers;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Seen && answers().equals(((Seen) other).answers());
    }

    @Override
    public int hashCode() {
      return answers().hashCode();
    }

    @Override
    public String toString() {
      return answers().toString();
    }
  }
}

package io.github.unlatched.agent.programs;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Function;
import java.util.function.Supplier;

/** Makes skip lists in each way that a program can, and prints their classes' initials. */
public final class Maker {
  private Maker() {}

  public static void main(String[] none) {
    Supplier<Map<String, String>> maps = ConcurrentSkipListMap::new;
    Function<Comparator<String>, Set<String>> sets = ConcurrentSkipListSet::new;
    Supplier<Object> stored = (Supplier<Object> & Serializable) ConcurrentSkipListMap::new;
    Heir subclass = new Heir();
    print("new", new ConcurrentSkipListMap<>(), new ConcurrentSkipListSet<>(List.of(1)));
    print("references", maps.get(), sets.apply(null), stored.get());
    print("subclass", subclass, subclass.inner);
    System.out.println(subclass.firstKey());
  }

  private static void print(String title, Object... made) {
    System.out.print(title + " ");
    Arrays.stream(made)
        .forEach(each -> System.out.print(each.getClass().getSimpleName().charAt(0)));
    System.out.print(", ");
  }

  /** Its constructor calls the same one of the JDK's for itself and for two other maps. */
  static final class Heir extends ConcurrentSkipListMap<String, String> {
    private static final long serialVersionUID = 1;

    final Object inner = new ConcurrentSkipListMap<>();

    Heir() {
      super(new ConcurrentSkipListMap<>(Map.of("ant", "")));
    }
  }
}

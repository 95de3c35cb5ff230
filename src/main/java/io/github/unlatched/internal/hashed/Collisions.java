package io.github.unlatched.internal.hashed;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The entries of keys with one hash, immutable. They start <em>loose</em>, found by {@code equals}
 * alone. Once many are of one class that declares itself {@code Comparable} to itself, that class
 * gets a sorted group.
 */
public final class Collisions {
  public static final Collisions NONE = new Collisions(new EntryTree[1]);

  /** A new map of the JDK's holds ten keys of one hash without calling {@code compareTo}. */
  private static final int SORT_AT = 11;

  private static final int LOOSE = 0;

  /** The loose entries, which may be none, and then the sorted groups. */
  private final @Nullable EntryTree[] groups;

  private Collisions(@Nullable EntryTree[] groups) {
    this.groups = groups;
  }

  public int size() {
    int size = 0;
    for (EntryTree group : groups) {
      size += EntryTree.size(group);
    }
    return size;
  }

  /** Returns the key of some entry, of which there must be one. */
  public Object anyKey() {
    return any().key;
  }

  /** Returns the value of that same entry. */
  public Object anyValue() {
    return any().value;
  }

  /** Returns the value of the entry with a number below the size. Takes no memory. */
  public Object valueAt(int number) {
    return entryAt(number).value;
  }

  /** Lookups start at the last group too, so the first entry is quick to find again. */
  EntryTree entryAt(int number) {
    int group = groups.length - 1;
    int rank = number;
    for (; rank >= EntryTree.size(groups[group]); group--) {
      rank -= EntryTree.size(groups[group]);
    }
    return requireNonNull(groups[group]).at(rank);
  }

  public void forEach(BiConsumer<Object, Object> action) {
    for (EntryTree group : groups) {
      EntryTree.forEach(group, action);
    }
  }

  public @Nullable Object get(Object key) {
    for (int group = groups.length - 1; group >= LOOSE; group--) {
      int rank = rankIn(group, key);
      if (rank >= 0) {
        return requireNonNull(groups[group]).at(rank).value;
      }
    }
    return null;
  }

  /** Returns these entries with a key's value set or, given null, removed. */
  public Collisions with(Object key, @Nullable Object value) {
    for (int group = groups.length - 1; group >= LOOSE; group--) {
      int rank = rankIn(group, key);
      if (rank >= 0) {
        return withGroup(group, requireNonNull(groups[group]).change(rank, value));
      }
    }
    return value == null ? this : withNew(key, value);
  }

  /** Adds a key that is known to be absent. Runs no user code. */
  public Collisions withLoose(Object key, Object value) {
    EntryTree loose = groups[LOOSE];
    return withGroup(LOOSE, EntryTree.insert(loose, EntryTree.size(loose), key, value));
  }

  /** Removes the entry with this very value. Runs no user code, but takes linear time. */
  public Collisions withoutValue(Object value) {
    for (int group = LOOSE; group < groups.length; group++) {
      int rank = EntryTree.scan(groups[group], entry -> entry.value == value);
      if (rank >= 0) {
        return withGroup(group, requireNonNull(groups[group]).change(rank, null));
      }
    }
    return this;
  }

  /** Returns the entries whose values pass a test. Runs no user code. */
  public Collisions keeping(Predicate<Object> test) {
    Collisions rest = this;
    for (int group = groups.length - 1; group >= LOOSE; group--) {
      @Nullable EntryTree[] kept = {null};
      EntryTree.forEach(
          groups[group],
          (key, value) -> {
            if (test.test(value)) {
              kept[0] = EntryTree.insert(kept[0], EntryTree.size(kept[0]), key, value);
            }
          });
      rest = rest.withGroup(group, kept[0]);
    }
    return rest;
  }

  /** Returns the value of this very key, or null. Runs no user code, but takes linear time. */
  @Nullable Object getByIdentity(Object key) {
    for (EntryTree group : groups) {
      int rank = EntryTree.scan(group, entry -> entry.key == key);
      if (rank >= 0) {
        return requireNonNull(group).at(rank).value;
      }
    }
    return null;
  }

  private EntryTree any() {
    return requireNonNull(groups[groups.length - 1]);
  }

  private int rankIn(int group, Object key) {
    EntryTree tree = groups[group];
    if (tree != null && group != LOOSE) {
      if (tree.key.getClass() == key.getClass()) {
        if (EntryTree.size(tree) >= SORT_AT) {
          return EntryTree.search(tree, key);
        }
      } else if (key instanceof String || key instanceof Long || key instanceof Double) {
        return -1; // These equal no other class, and are the easiest to make collide.
      }
    }
    return EntryTree.scan(tree, entry -> Objects.equals(key, entry.key));
  }

  private Collisions withNew(Object key, Object value) {
    for (int group = LOOSE + 1; group < groups.length; group++) {
      if (requireNonNull(groups[group]).key.getClass() == key.getClass()) {
        return withSorted(group, key, value);
      }
    }
    return isWorthSorting(key) ? withGroupFor(key, value) : withLoose(key, value);
  }

  private Collisions withSorted(int group, Object key, Object value) {
    EntryTree tree = groups[group];
    return withGroup(group, EntryTree.insert(tree, EntryTree.placeOf(tree, key), key, value));
  }

  private boolean isWorthSorting(Object key) {
    int[] alike = {1};
    Predicate<EntryTree> makesEnough =
        entry -> entry.key.getClass() == key.getClass() && ++alike[0] >= SORT_AT;
    return key instanceof Comparable
        && EntryTree.scan(groups[LOOSE], makesEnough) >= 0
        && declaresOwnOrder(key.getClass());
  }

  /** An inherited order knows nothing of a subclass's {@code equals}, and may part equal keys. */
  private static boolean declaresOwnOrder(Class<?> type) {
    for (Type declared : type.getGenericInterfaces()) {
      if (declared instanceof ParameterizedType) {
        ParameterizedType generic = (ParameterizedType) declared;
        if (generic.getRawType() == Comparable.class) {
          return generic.getActualTypeArguments()[0] == type;
        }
      }
    }
    return false;
  }

  /** Starts a sorted group with one entry, and moves the loose ones of its class there. */
  private Collisions withGroupFor(Object key, Object value) {
    @Nullable EntryTree[] more = Arrays.copyOf(groups, groups.length + 1);
    more[LOOSE] = null;
    more[groups.length] = EntryTree.insert(null, 0, key, value);
    Collisions result = new Collisions(more);
    for (int rank = 0; rank < EntryTree.size(groups[LOOSE]); rank++) {
      EntryTree entry = requireNonNull(groups[LOOSE]).at(rank);
      result =
          entry.key.getClass() == key.getClass()
              ? result.withSorted(groups.length, entry.key, entry.value)
              : result.withLoose(entry.key, entry.value);
    }
    return result;
  }

  private Collisions withGroup(int group, @Nullable EntryTree tree) {
    @Nullable EntryTree[] copy = groups.clone();
    if (tree != null || group == LOOSE) {
      copy[group] = tree;
      return new Collisions(copy);
    }
    copy[group] = copy[copy.length - 1];
    return new Collisions(Arrays.copyOf(copy, copy.length - 1));
  }
}

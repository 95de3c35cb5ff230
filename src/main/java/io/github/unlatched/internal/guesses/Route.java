package io.github.unlatched.internal.guesses;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields that lead from a key to a value in it. Only this class reads a user's fields. */
final class Route {
  static final Route KEY = new Route(null, null);

  private final @Nullable Route before;
  private final @Nullable Field field;

  private Route(@Nullable Route before, @Nullable Field field) {
    this.before = before;
    this.field = field;
  }

  /** Returns the routes on to the fields of a class that may be read, a superclass's first. */
  List<Route> onwards(Class<?> type) {
    List<Route> routes = new ArrayList<>();
    try {
      for (Class<?> owner = type; owner != null && !isJdks(owner); owner = owner.getSuperclass()) {
        int own = 0;
        for (Field next : owner.getDeclaredFields()) {
          if (!Modifier.isStatic(next.getModifiers())
              && !next.isSynthetic()
              && next.trySetAccessible()) {
            routes.add(own++, new Route(this, next));
          }
        }
      }
    } catch (VirtualMachineError noRoom) {
      throw noRoom;
    } catch (SecurityException | Error forbidden) {
      return routes; // Or a field's class is missing, or a native image has no record of this one.
    }
    return routes;
  }

  /** Returns the declared type of the value. */
  Class<?> type() {
    return field == null ? Object.class : field.getType();
  }

  int depth() {
    return before == null ? 0 : before.depth() + 1;
  }

  /** Returns the object of which the value is a field, or null if a key has none. */
  @Nullable Object holderIn(Object key) {
    Object holder = before == null ? null : before.valueIn(key);
    return isFieldOf(holder) ? holder : null;
  }

  boolean isFieldOf(@Nullable Object holder) {
    return field != null && field.getDeclaringClass().isInstance(holder);
  }

  /** Returns the value, or null likewise. */
  @Nullable Object valueIn(Object key) {
    if (field == null) {
      return key;
    }
    Object holder = holderIn(key);
    return holder == null ? null : valueOf(holder);
  }

  @SuppressWarnings("NullAway") // What has a holder is a field.
  @Nullable Object valueOf(Object holder) {
    try {
      return field.get(holder);
    } catch (IllegalAccessException forbidden) {
      return null;
    }
  }

  /** Reads a field of a primitive integer type without boxing it. */
  @SuppressWarnings("NullAway") // Likewise.
  long integerOf(Object holder) {
    try {
      return field.getLong(holder);
    } catch (IllegalAccessException forbidden) {
      return 0;
    }
  }

  @Override
  public String toString() {
    return field == null ? "key" : before + "." + field.getName();
  }

  static boolean isJdks(Class<?> type) {
    String module = type.getModule().getName();
    return module != null && (module.startsWith("java.") || module.startsWith("jdk."));
  }
}

package io.github.unlatched.internal.store;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** What static initializers need. */
public final class Handles {
  private Handles() {}

  /** Returns the handle of a field of the class that made {@code lookup}. */
  public static VarHandle field(MethodHandles.Lookup lookup, String name, Class<?> type) {
    try {
      return lookup.findVarHandle(lookup.lookupClass(), name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("No field " + name + " in " + lookup.lookupClass(), e);
    }
  }

  /**
   * Runs the initializers of classes that a call would otherwise be the first to use. One that ran
   * out of heap or stack there would leave its class unusable, and one that stalled would block.
   */
  public static void initialize(Class<?>... types) {
    for (Class<?> type : types) {
      try {
        Class.forName(type.getName(), true, Handles.class.getClassLoader());
      } catch (ClassNotFoundException e) {
        throw new LinkageError("No class " + type, e);
      }
    }
  }
}

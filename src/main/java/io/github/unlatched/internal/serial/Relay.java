package io.github.unlatched.internal.serial;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * One stack frame between the library and a stream. Each {@link Bridge} defines its own copy of
 * this class, outside our module, so it may use no other class of ours.
 */
public final class Relay implements Callable<@Nullable Object> {
  private final ObjectInputStream in;
  private final boolean readsFields;

  public Relay(ObjectInputStream in, boolean readsFields) {
    this.in = in;
    this.readsFields = readsFields;
  }

  @Override
  public @Nullable Object call() throws IOException, ClassNotFoundException {
    if (readsFields) {
      in.defaultReadObject();
      return null;
    }
    return in.readObject();
  }
}

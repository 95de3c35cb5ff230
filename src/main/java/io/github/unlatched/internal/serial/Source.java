package io.github.unlatched.internal.serial;

import java.io.EOFException;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.OptionalDataException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * The objects of a stream, with their classes resolved as inside a collection of the JDK: see
 * {@link Bridge}. Making one walks the stack, so a {@code readObject} makes only one.
 */
public final class Source {
  public final ObjectInputStream in;
  private final Callable<?> relay;

  public Source(ObjectInputStream in) {
    this.in = in;
    relay = Bridge.relay(in, false);
  }

  /** Takes the place of {@code defaultReadObject} in a class that has serial fields. */
  public static void readFields(ObjectInputStream in) throws IOException, ClassNotFoundException {
    call(Bridge.relay(in, true));
  }

  public <T> T read(Class<T> type, String what) throws IOException, ClassNotFoundException {
    Object object = readNullable(what);
    if (object == null) {
      throw new InvalidObjectException("the " + what + " is null");
    }
    SerialForm.checkNotInternal(object);
    return SerialForm.cast(object, type, what);
  }

  public @Nullable Object readNullable(String what) throws IOException, ClassNotFoundException {
    try {
      return call(relay);
    } catch (EOFException | OptionalDataException e) {
      throw SerialForm.truncated(what, e);
    }
  }

  private static @Nullable Object call(Callable<?> relay)
      throws IOException, ClassNotFoundException {
    try {
      return relay.call();
    } catch (IOException | ClassNotFoundException | RuntimeException e) {
      throw e;
    } catch (Exception undeclared) {
      throw new IOException(undeclared);
    }
  }
}

package io.github.unlatched.internal.serial;

import io.github.unlatched.internal.store.Cursor;
import io.github.unlatched.internal.store.Expected;
import java.io.EOFException;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * The serial form of the collections: a version, the comparator if ordered, then each key (and, in
 * a map, its value) and a closing null. There is no count, so none has to be trusted or held still.
 */
public final class SerialForm {
  private static final int FIRST_VERSION = 1;

  private SerialForm() {}

  /** Writes the entries that are left to a cursor, and the closing null. */
  public static void writeEntries(ObjectOutputStream out, Cursor<?, ?> cursor, boolean withValues)
      throws IOException {
    for (; cursor.hasEntry(); cursor.advance()) {
      out.writeObject(cursor.key());
      if (withValues) {
        out.writeObject(cursor.value());
      }
    }
    out.writeObject(null);
  }

  /** Writes a queue's elements likewise. */
  public static void writeElements(ObjectOutputStream out, Iterator<?> elements)
      throws IOException {
    while (elements.hasNext()) {
      out.writeObject(elements.next());
    }
    out.writeObject(null);
  }

  /**
   * Reads the entries for an empty store.
   *
   * @param setValue the value of every key of a set, or null for a map
   */
  public static <K, V> void readEntries(
      ObjectInputStream in, Arrivals<K, V> arrivals, @Nullable V setValue)
      throws IOException, ClassNotFoundException {
    readEntries(new Source(in), arrivals, setValue);
  }

  /** The same, for a collection that has had to read an object already. */
  @SuppressWarnings("unchecked") // A stream cannot vouch for type arguments.
  public static <K, V> void readEntries(
      Source source, Arrivals<K, V> arrivals, @Nullable V setValue)
      throws IOException, ClassNotFoundException {
    for (Object key = source.readNullable("key"); key != null; key = source.readNullable("key")) {
      checkNotInternal(key);
      arrivals.add((K) key, setValue != null ? setValue : (V) source.read(Object.class, "value"));
    }
    arrivals.loadEarly();
    Validations.addCollection(source.in, arrivals);
  }

  /** Returns the exception for a stream that leaves out a class's part. */
  public static InvalidObjectException noData() {
    return new InvalidObjectException("the stream has no data for the collection");
  }

  public static void writeVersion(ObjectOutputStream out) throws IOException {
    out.writeInt(FIRST_VERSION);
  }

  public static void readVersion(ObjectInputStream in) throws IOException {
    readVersion(in, FIRST_VERSION);
  }

  /** Returns the version of a class that has had several. */
  public static int readVersion(ObjectInputStream in, int newest) throws IOException {
    int version;
    try {
      version = in.readInt();
    } catch (EOFException e) {
      throw truncated("format version", e);
    }
    if (version < FIRST_VERSION || version > newest) {
      throw new InvalidObjectException("unknown format version " + version);
    }
    return version;
  }

  /** Every enum is serializable, so a stream could pass off our markers as data. */
  public static void checkNotInternal(@Nullable Object object) throws InvalidObjectException {
    if (object instanceof Expected) {
      throw new InvalidObjectException("the stream holds an internal marker");
    }
  }

  public static <T> T cast(Object object, Class<T> type, String what)
      throws InvalidObjectException {
    if (!type.isInstance(object)) {
      throw new InvalidObjectException("the " + what + " is a " + object.getClass().getName());
    }
    return type.cast(object);
  }

  static IOException truncated(String what, IOException cause) {
    EOFException e = new EOFException("the stream ends where a " + what + " should be");
    e.initCause(cause);
    return e;
  }

  public static InvalidObjectException unordered(Throwable cause) {
    InvalidObjectException e = new InvalidObjectException("the keys cannot be compared: " + cause);
    e.initCause(cause);
    return e;
  }
}

package io.github.unlatched.testing;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.function.UnaryOperator;

/** Serializes and deserializes. */
public final class Streams {
  private Streams() {}

  public static byte[] write(Object object) throws IOException {
    return write(object, UnaryOperator.identity());
  }

  /** Writes an object, with each object in it swapped as a damaged stream would have it. */
  public static byte[] write(Object object, UnaryOperator<Object> swap) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out =
        new ObjectOutputStream(bytes) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object original) {
            return swap.apply(original);
          }
        }) {
      out.writeObject(object);
    }
    return bytes.toByteArray();
  }

  @SuppressWarnings("unchecked")
  public static <T> T read(byte[] bytes) throws IOException, ClassNotFoundException {
    return (T) new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
  }

  public static <T> T copy(T object) throws IOException, ClassNotFoundException {
    return read(write(object));
  }

  /** Reads a sample that a release wrote, from {@code src/test/resources/serial}. */
  public static <T> T sample(String name) throws IOException, ClassNotFoundException {
    try (InputStream in = Streams.class.getResourceAsStream("/serial/" + name + ".ser")) {
      return read(in.readAllBytes());
    }
  }
}

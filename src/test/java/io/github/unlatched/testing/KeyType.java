package io.github.unlatched.testing;

import io.github.unlatched.keys.KeyEncoding;
import java.util.UUID;
import java.util.function.IntFunction;

/** Families of keys. Each number from 0 up gives a different key, as a new object every time. */
public enum KeyType {
  OPAQUE(Key.ENCODING, Key::new),
  LONG(KeyEncoding.forLongs(), number -> (number - 9L) * 0x0000_0100_0000_0001L + 200),
  STRING(KeyEncoding.forStrings(), KeyType::awkwardString),
  UUIDS(KeyEncoding.forUuids(), number -> new UUID(number / 5 - 3, number % 5 - 2)),
  BYTES(KeyEncoding.forBytes(), KeyType::awkwardBytes),

  /** Used only where a subject asks for it. */
  DECOYED(Decoyed.ENCODING, Decoyed::new),
  /** Likewise. They form one chain of prefixes, with a branch at each link. */
  NESTED(KeyEncoding.forStrings(), number -> "a".repeat(number / 2) + (number % 2 == 0 ? "" : "b"));

  private final KeyEncoding<?> encoding;
  private final IntFunction<Object> maker;

  KeyType(KeyEncoding<?> encoding, IntFunction<Object> maker) {
    this.encoding = encoding;
    this.maker = maker;
  }

  @SuppressWarnings("unchecked")
  public KeyEncoding<Object> encoding() {
    return (KeyEncoding<Object>) encoding;
  }

  public Object key(int number) {
    return maker.apply(number);
  }

  /** The empty string, prefixes of each other, long shared runs, and chars at every boundary. */
  private static String awkwardString(int number) {
    String[] parts = {"\0", "a", "b".repeat(35), "\177", "\200", "\ud800", "\uffff"};
    StringBuilder text = new StringBuilder();
    for (int rest = number; rest > 0; rest = (rest - 1) / parts.length) {
      text.append(parts[(rest - 1) % parts.length]);
    }
    return new String(text.toString().toCharArray());
  }

  private static byte[] awkwardBytes(int number) {
    String text = awkwardString(number).replace('\ud800', '\1');
    byte[] bytes = new byte[text.length()];
    for (int index = 0; index < bytes.length; index++) {
      bytes[index] = (byte) text.charAt(index);
    }
    return bytes;
  }
}

package io.github.unlatched.jmh;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Reads a user's text file of one key a line. */
public final class KeyFile {
  /** The system property that names the file of {@link Keys#FILE}. */
  public static final String PROPERTY = "unlatched.keys";

  private static final String BYTE_ORDER_MARK = "\ufeff";

  private KeyFile() {}

  /**
   * Returns the distinct lines that are not blank. Spaces are part of a key.
   *
   * @throws IOException with a message that gives the cause, to follow the file's name
   */
  public static SortedSet<String> read(Path file) throws IOException {
    SortedSet<String> keys =
        decode(bytesOf(file))
            .lines()
            // Files that were joined have a mark at the start of each.
            .map(line -> line.startsWith(BYTE_ORDER_MARK) ? line.substring(1) : line)
            .filter(line -> !line.isBlank())
            .collect(Collectors.toCollection(TreeSet::new));
    if (keys.isEmpty()) {
      throw new IOException("has no keys: it is empty, or all its lines are blank");
    }
    return keys;
  }

  private static byte[] bytesOf(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("is a directory");
    }
    try {
      return Files.readAllBytes(file);
    } catch (NoSuchFileException e) {
      throw new IOException("does not exist", e);
    } catch (AccessDeniedException e) {
      throw new IOException("cannot be read: permission denied", e);
    } catch (IOException e) {
      throw new IOException("cannot be read: " + e.getMessage(), e);
    }
  }

  private static String decode(byte[] bytes) throws IOException {
    Charset charset = charsetOf(bytes);
    CharBuffer chars = CharBuffer.allocate(bytes.length);
    boolean isSound = !charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
    String text = chars.flip().toString();
    int end = text.indexOf(0) < 0 ? text.length() : text.indexOf(0);
    if (!isSound || end < text.length()) {
      long line = (text.substring(0, end) + "x").lines().count();
      throw new IOException(
          "is not " + charset + " text at line " + line + "; save it as UTF-8 or UTF-16");
    }
    return text;
  }

  /** Without a mark, UTF-16 shows by the zero byte beside each end of a line. */
  private static Charset charsetOf(byte[] bytes) {
    int start = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    if (start == 0xFEFF || start == 0xFFFE) {
      return start == 0xFEFF ? UTF_16BE : UTF_16LE;
    }
    int[] lineEnds = new int[2];
    for (int index = 0; index + 1 < bytes.length; index += 2) {
      for (int low = 0; low < 2; low++) {
        boolean isEnd = bytes[index + low] == '\n' || bytes[index + low] == '\r';
        lineEnds[low] += isEnd && bytes[index + 1 - low] == 0 ? 1 : 0;
      }
    }
    return lineEnds[0] == lineEnds[1] ? UTF_8 : lineEnds[0] > lineEnds[1] ? UTF_16LE : UTF_16BE;
  }
}

package io.github.unlatched.jmh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyFileTest {
  private static final List<String> KEYS =
      List.of("pear", " fig ", "\u0433\u0440\u0443\u0448\u0430", "\u4e0a\u4e00", "\ud83c\udf50");

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void keysAreTheSameHoweverTheFileWasSaved(String charset) throws IOException {
    for (String mark : List.of("", "\ufeff")) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        String text = mark + String.join(end, KEYS);
        String twice = text + end + end + " \t" + end + text + end;
        assertEquals(Set.copyOf(KEYS), KeyFile.read(file(text.getBytes(charset))));
        assertEquals(Set.copyOf(KEYS), KeyFile.read(file(twice.getBytes(charset))));
      }
    }
  }

  @Test
  void fileThatCannotBeUsedIsRefusedWithItsCause() throws IOException {
    String empty = "has no keys: it is empty, or all its lines are blank";
    assertEquals(empty, cause(file(new byte[0])));
    assertEquals(empty, cause(file("\r\n \r\n".getBytes(StandardCharsets.UTF_16))));
    assertEquals("does not exist", cause(directory.resolve("missing")));
    assertEquals("is a directory", cause(directory));
    String advice = "; save it as UTF-8 or UTF-16";
    assertEquals(
        "is not UTF-8 text at line 3" + advice,
        cause(file("a\r\nb\r\n\u00e9t\u00e9".getBytes(StandardCharsets.ISO_8859_1))));
    assertEquals("is not UTF-8 text at line 1" + advice, cause(file(new byte[] {'P', 'K', 0, 0})));
    assertEquals(
        "is not UTF-16LE text at line 2" + advice,
        cause(file(new byte[] {-1, -2, 'a', 0, '\n', 0, 'b'})));
  }

  private Path file(byte[] bytes) throws IOException {
    return Files.write(directory.resolve("keys.txt"), bytes);
  }

  private static String cause(Path file) {
    return assertThrows(IOException.class, () -> KeyFile.read(file)).getMessage();
  }
}

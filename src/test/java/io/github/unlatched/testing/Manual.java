package io.github.unlatched.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Holds the manual's examples to the tests that run them. */
public final class Manual {
  private Manual() {}

  /**
   * Fails unless a page has that many blocks with a tag, and some tests have each of their
   * paragraphs.
   */
  public static void assertShowsLinesOf(String page, String tag, int blocks, Class<?>... tests)
      throws IOException {
    StringBuilder code = new StringBuilder();
    for (Class<?> test : tests) {
      code.append(
          Files.readString(Path.of("src/test/java", test.getName().replace('.', '/') + ".java")));
    }
    String source = squeeze(code.toString());
    Matcher block =
        Pattern.compile("```java " + tag + "\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Path.of(page)));
    int found = 0;
    for (; block.find(); found++) {
      for (String paragraph : block.group(1).split("\n\n(?=\\S)")) {
        assertTrue(source.contains(squeeze(paragraph)), paragraph);
      }
    }
    assertEquals(blocks, found);
  }

  private static String squeeze(String code) {
    return code.replaceAll("\\s+", " ").trim();
  }
}

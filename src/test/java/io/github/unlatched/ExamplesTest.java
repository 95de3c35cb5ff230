package io.github.unlatched;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Library;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles, as Java 11, each example in the README, the manual and the Javadoc of the exported
 * types; and follows the manual's links.
 */
class ExamplesTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("```java\n(.*?)```|<pre>\\{@code\n(.*?)}</pre>", Pattern.DOTALL);
  private static final Pattern LINK = Pattern.compile("]\\(([\\w./-]*)(?:#([\\w-]+))?\\)");
  private static final Pattern MEMBER =
      Pattern.compile(
          "^(enum [\\w <>]+|(?!if|for|while|try)\\w[\\w <>.]+\\([^;]*\\)) \\{$.*?^}$",
          Pattern.DOTALL | Pattern.MULTILINE);

  /** The names that the examples take for granted. */
  private static final String CONTEXT =
      String.join(
          "\n",
          "import java.util.*;",
          "import java.util.concurrent.*;",
          "import java.util.concurrent.atomic.*;",
          "import io.github.unlatched.bursttrie.*;",
          "import io.github.unlatched.expander.*;",
          "import io.github.unlatched.hashtrie.*;",
          "import io.github.unlatched.keys.*;",
          "import io.github.unlatched.resizable.*;",
          "import io.github.unlatched.skiptree.*;",
          "import io.github.unlatched.waitfree.*;",
          "interface Order { long id(); }",
          "class Ticket { int day, seat; }",
          "interface Timer { long deadline(); }",
          "interface Position extends Comparable<Position> {}",
          "class Cell {}",
          "class Buyer {}",
          "class Entry {}",
          "class Transfer {}",
          "class Context {",
          "  Comparator<Position> intricateOrder; Comparator<Ticket> byDayThenSeat;",
          "  Order order; String url; int from, to; long[] count, plain; Transfer transfer;",
          "  Expander<Entry> expander; Expander<Transfer> transfers; MultiWordCasArray balances;",
          "  AtomicReferenceArray<Entry> log; ConcurrentHashTrieMap<String, Long> hits;",
          "  KeyEncoding<Ticket> encoding; List<Ticket> tickets; Timer timer; long now;",
          "  Delayed timeout; Comparator<Runnable> byUrgency;",
          "  void visit(String url) {}",
          "}");

  @Test
  void examplesCompile(@TempDir Path directory) throws Exception {
    StringBuilder source = new StringBuilder(CONTEXT);
    int examples = 0;
    for (Path page : pages()) {
      Matcher found = EXAMPLE.matcher(Files.readString(page).replaceAll("(?m)^ +\\* ?", ""));
      while (found.find()) {
        String code = found.group(found.group(1) == null ? 2 : 1);
        source.append("\n// ").append(page).append(asClass("Example" + examples++, code));
      }
    }
    Path file = Files.writeString(directory.resolve("Context.java"), source);
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String[] options = {
      "--release", "11", "-proc:none", "-cp", Library.root().toString(), file.toString()
    };
    int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, options);
    assertEquals(0, status, errors::toString);
    assertTrue(examples >= 16, examples + " examples");
  }

  @Test
  void linksLeadToPagesAndHeadingsThatExist() throws IOException {
    for (Path page : pages()) {
      Matcher link = LINK.matcher(page.toString().endsWith(".md") ? Files.readString(page) : "");
      while (link.find()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertTrue(
            Files.exists(target)
                && (link.group(2) == null || anchorsOf(target).contains(link.group(2))),
            page + " has a broken " + link.group());
      }
    }
  }

  private static List<String> anchorsOf(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line -> line.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
        .collect(Collectors.toList());
  }

  /** An example may mix methods and enums with statements, which then go into an initializer. */
  private static String asClass(String name, String code) {
    Matcher found = MEMBER.matcher(code);
    String members = found.results().map(member -> member.group()).collect(Collectors.joining());
    String statements = found.replaceAll("").replaceAll("(?m)^import (.*);", "{ $1 imported; }");
    return "\nclass "
        + name
        + " extends Context {\n"
        + name
        + "() throws Exception {}\n"
        + members
        + "{\n"
        + statements
        + "\n}}";
  }

  private static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Path.of("README.md")));
    for (String directory : List.of("docs", "src/main/java")) {
      try (Stream<Path> files = Files.walk(Path.of(directory))) {
        files.filter(file -> file.toString().matches(".*\\.(md|java)")).forEach(pages::add);
      }
    }
    return pages;
  }
}

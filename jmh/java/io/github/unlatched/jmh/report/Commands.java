package io.github.unlatched.jmh.report;

import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** The commands of {@code benchmarks.jar}. */
public final class Commands {
  private static final int FAILED = 1;
  private static final int MISUSED = 2;

  private Commands() {}

  /** Tells whether a word is a command. */
  public static boolean has(String word) {
    return Set.of("report", "compare", "render").contains(word);
  }

  /** Returns the usage. */
  public static String help() {
    return new Usage().help();
  }

  /** Runs a command with its options, and returns the exit status. */
  public static int run(List<String> words) {
    if (words.contains("--help") || words.contains("-h")) {
      System.out.print(help());
      return 0;
    }
    try {
      if (words.get(0).equals("render")) {
        render(words.subList(1, words.size()));
        return 0;
      }
      return new Campaign(new Choices(words)).run() ? 0 : FAILED;
    } catch (Misuse misuse) {
      System.err.println(words.get(0) + ": " + misuse.getMessage());
      return MISUSED;
    } catch (IOException | JsonParseException failure) {
      System.err.println(words.get(0) + ": " + failure);
      return FAILED;
    }
  }

  private static void render(List<String> directories) throws IOException {
    if (directories.isEmpty()) {
      throw new Misuse("name the directory of a report");
    }
    for (String directory : directories) {
      Findings findings = new Findings(Results.read(Path.of(directory)));
      findings.writeTo(Path.of(directory));
      System.out.print(findings.markdown());
    }
  }
}

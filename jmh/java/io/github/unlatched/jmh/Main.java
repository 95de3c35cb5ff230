package io.github.unlatched.jmh;

import java.util.Arrays;

/**
 * The entry point of {@code benchmarks.jar}.
 *
 * <pre>
 * java -jar benchmarks.jar compare          the skip tree against the JDK's map, briefly
 * java -jar benchmarks.jar figures SUITE    every published row of one collection
 * java -jar benchmarks.jar memory SUITE     its memory rows alone
 * java -jar benchmarks.jar ...              anything else goes to JMH
 * </pre>
 */
public final class Main {
  private Main() {}

  /** Runs a command. */
  public static void main(String[] arguments) throws Exception {
    String command = arguments.length == 0 ? "" : arguments[0];
    if (command.equals("compare")) {
      Report.brief(Suite.SKIP_TREE).printAll();
    } else if (command.equals("figures")) {
      Report.full(suite(arguments)).printAll();
    } else if (command.equals("memory")) {
      System.out.println(Report.full(suite(arguments)).measureMemory());
    } else {
      org.openjdk.jmh.Main.main(arguments);
    }
  }

  private static Suite suite(String[] arguments) {
    for (Suite suite : Suite.values()) {
      if (arguments.length == 2 && suite.name().equalsIgnoreCase(arguments[1])) {
        return suite;
      }
    }
    System.err.println(arguments[0] + " takes one of " + Arrays.toString(Suite.values()));
    System.exit(2);
    throw new AssertionError();
  }
}

package io.github.unlatched.jmh;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.openjdk.jmh.runner.RunnerException;

/**
 * The entry point of {@code benchmarks.jar}.
 *
 * <pre>
 * java -jar benchmarks.jar compare          the skip tree against the JDK's map, briefly
 * java -jar benchmarks.jar figures SUITE    every published table of one collection
 * java -jar benchmarks.jar gauges SUITE     those of them that are not of throughput
 * java -jar benchmarks.jar ...              anything else goes to JMH
 * </pre>
 */
public final class Main {
  private static final Map<String, Supplier<List<Section>>> SUITES =
      Map.of(
          "skip-tree",
          OrderedSuites::skipTree,
          "burst-trie",
          OrderedSuites::burstTrie,
          "resizable-hash",
          HashedSuites::resizable,
          "wait-free-hash",
          HashedSuites::waitFree,
          "hash-trie",
          HashedSuites::hashTrie,
          "expander",
          ExpanderSuite::sections);

  private Main() {}

  /** Runs a command. */
  public static void main(String[] arguments) throws Exception {
    String command = arguments.length == 0 ? "" : arguments[0];
    if (command.equals("compare")) {
      report(OrderedSuites.brief());
    } else if (command.equals("figures")) {
      report(suite(arguments));
    } else if (command.equals("gauges")) {
      List<Section> sections = new ArrayList<>(suite(arguments));
      sections.removeIf(section -> section instanceof SpeedSection);
      report(sections);
    } else {
      org.openjdk.jmh.Main.main(arguments);
    }
  }

  private static List<Section> suite(String[] arguments) {
    if (arguments.length != 2 || !SUITES.containsKey(arguments[1])) {
      System.err.println(arguments[0] + " takes one of " + new TreeSet<>(SUITES.keySet()));
      System.exit(2);
    }
    return SUITES.get(arguments[1]).get();
  }

  private static void report(List<Section> sections) throws RunnerException {
    System.out.printf(
        "%s %s on %s, %d processors. Leave the machine otherwise idle.%n",
        System.getProperty("java.vm.name"),
        System.getProperty("java.version"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
    StringBuilder tables = new StringBuilder();
    for (Section section : sections) {
      tables.append(System.lineSeparator()).append(section.measure());
    }
    System.out.print(tables);
  }
}

package io.github.unlatched.jmh;

import io.github.unlatched.jmh.report.Commands;
import java.util.List;

/** The entry point of {@code benchmarks.jar}: a report's commands, or else JMH's own options. */
public final class Main {
  private Main() {}

  /** Runs a command. */
  public static void main(String[] arguments) throws Exception {
    if (arguments.length > 0 && Commands.has(arguments[0])) {
      System.exit(Commands.run(List.of(arguments)));
    } else if (arguments.length == 0 || arguments[0].equals("--help")) {
      System.out.print(Commands.help());
    } else {
      org.openjdk.jmh.Main.main(arguments);
    }
  }
}

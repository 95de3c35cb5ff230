package io.github.unlatched.jmh.report;

import io.github.unlatched.jmh.Keys;
import io.github.unlatched.jmh.Product;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The options of {@code report} and {@code compare}, from which both help and parser are made. */
final class Usage {
  private static final int WIDTH = 100;

  private final CommandSpec spec = CommandSpec.create();

  Usage() {
    option(
        "--out",
        "DIR",
        "where to write results.json, machine.json, tables.md and index.html, replacing any that"
            + " are there (default: unlatched-report)");
    flag("--quick", "fewer and smaller rows, in under 10 minutes");
    option("--collections", "LIST", Text.choices(Product.values()));
    option("--keys", "LIST", Text.choices(Keys.builtIn()));
    option(
        "--key-file",
        "FILE",
        "compare the ordered maps on your own strings: one a line, in UTF-8 or UTF-16");
    option("--gc", "LIST", Text.choices(Collector.values()) + " (default: the JVM's choice)");
    option("--sizes", "LIST", "entries in a map, from 100; each takes 1 KB of heap");
    option(
        "--threads",
        "LIST",
        "(default: one per processor; a report adds 1, and sweeps its main rows)");
    option(
        "--forks",
        "N",
        "JVMs for each figure of speed (default: 3; 7 for the uses of compare; 1 for --quick,"
            + " which then claims no error)");
    option("--experiment", "LIST", "run these in place of the usual rows");
    flag("--resume", "keep the results in DIR, and run only what they lack");
    flag("--dry-run", "list the runs and say how long they would take");
    flag("--help", "show this");
    spec.parser().overwrittenOptionsAllowed(true).expandAtFiles(false);
  }

  ParseResult parse(List<String> options) {
    try {
      return new CommandLine(spec).parseArgs(options.toArray(String[]::new));
    } catch (UnmatchedArgumentException unknown) {
      throw new Misuse("unknown option " + unknown.getUnmatched().get(0) + "; see --help");
    } catch (ParameterException bad) {
      throw new Misuse(bad.getMessage());
    }
  }

  String help() {
    StringBuilder experiments = new StringBuilder();
    for (Experiment each : Experiment.values()) {
      experiments.append(Text.format("  %-19s%s%n", Text.word(each), each.summary));
    }
    spec.usageMessage().width(WIDTH).longOptionsMaxWidth(WIDTH / 4).sortOptions(false);
    String options =
        new CommandLine.Help(spec, CommandLine.Help.defaultColorScheme(Ansi.OFF)).optionList();
    return Text.format(Text.resource("help.txt"), options, experiments);
  }

  private void flag(String name, String description) {
    spec.addOption(OptionSpec.builder(name).arity("0").description(description).build());
  }

  private void option(String name, String label, String description) {
    spec.addOption(
        OptionSpec.builder(name)
            .type(String.class)
            .paramLabel(label)
            .description(description)
            .build());
  }
}

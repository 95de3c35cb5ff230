package io.github.unlatched.jmh.report;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Where and how a report was measured. It is stored as {@code machine.json}. */
final class Machine {
  private final String processor;
  private final int processors;
  private final String system;
  private final String jvm;
  private final String date;

  /** The collectors that the user chose, or null. */
  private String chosen;

  /** Those, or else the ones that the forks have run: null until one has. */
  private String collector;

  /** Describes the user's file of keys, or is null. */
  private String keys;

  final Set<String> commands = new LinkedHashSet<>();
  final Set<String> notes = new LinkedHashSet<>();

  /** The jobs that have no result. */
  int pending;

  /** Describes the machine that it runs on, as some choices set it up. */
  Machine(Choices choices) {
    this();
    if (!choices.collectors.isEmpty()) {
      chosen = choices.collectors.stream().map(each -> each.title).collect(joining(", "));
      collector = chosen;
    }
    keys = choices.keySource == null ? null : choices.keySource.toString();
  }

  /** Gson starts from this one. */
  private Machine() {
    processor = processorName();
    processors = Runtime.getRuntime().availableProcessors();
    system = System.getProperty("os.name") + " on " + System.getProperty("os.arch");
    jvm = System.getProperty("java.vm.name") + " " + System.getProperty("java.version");
    date = LocalDate.now().toString();
  }

  /** Hears what a fork ran. A choice stands, since ZGC's rows are weighed under another. */
  void noteCollector(String title) {
    if (collector == null) {
      collector = title;
    } else if (chosen == null && !List.of(collectorTitles().split(", ")).contains(title)) {
      collector = collectorTitles() + ", " + title;
    }
  }

  /** Tells whether figures from both may stand in one report. */
  boolean isLike(Machine other) {
    return processor.equals(other.processor)
        && processors == other.processors
        && jvm.equals(other.jvm)
        && Objects.equals(chosen, other.chosen)
        && Objects.equals(keys, other.keys);
  }

  List<String> describe() {
    List<String> lines = new ArrayList<>();
    lines.add(Text.format("Machine: %s, %d processors, %s", processor, processors, system));
    lines.add("JVM: " + jvm + (collector == null ? "" : ", " + collectorTitles()));
    lines.add("Date: " + date);
    commands.forEach(command -> lines.add("Command: java -jar benchmarks.jar " + command));
    if (keys != null) {
      lines.add("Keys: " + keys);
    }
    lines.addAll(notes);
    if (pending > 0) {
      lines.add("Unfinished: " + pending + " runs are missing. Add --resume to go on.");
    }
    return lines;
  }

  /** A stored report may have the name of a management bean. */
  private String collectorTitles() {
    return collector.replaceAll(" (Young|Minor).*", "");
  }

  private static String processorName() {
    // x86 Linux says "model name", and SPARC Linux "cpu".
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.matches("(model name|cpu)\\s*:.*"))
          .map(line -> line.substring(line.indexOf(':') + 1).trim())
          .findFirst()
          .orElse(System.getProperty("os.arch"));
    } catch (IOException | UncheckedIOException notLinux) {
      return System.getProperty("os.arch");
    }
  }
}

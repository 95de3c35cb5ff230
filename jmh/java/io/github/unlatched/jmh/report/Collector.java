package io.github.unlatched.jmh.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The garbage collectors that a report can be run under. */
enum Collector {
  G1("G1", "G1", "-XX:+UseG1GC"),
  PARALLEL("Parallel", "PS ", "-XX:+UseParallelGC"),
  SERIAL("Serial", "Copy", "-XX:+UseSerialGC"),
  // Both are experimental in Java 11.
  ZGC("ZGC", "ZGC", "-XX:+UnlockExperimentalVMOptions", "-XX:+UseZGC"),
  SHENANDOAH(
      "Shenandoah", "Shenandoah", "-XX:+UnlockExperimentalVMOptions", "-XX:+UseShenandoahGC");

  final String title;
  final List<String> flags;

  /** How the name of its first management bean starts. */
  private final String bean;

  Collector(String title, String bean, String... flags) {
    this.title = title;
    this.bean = bean;
    this.flags = List.of(flags);
  }

  /** Names the collector that has a management bean. One that is not listed goes by the bean. */
  static String titleOf(String beanName) {
    for (Collector collector : values()) {
      if (beanName.startsWith(collector.bean)) {
        return collector.title;
      }
    }
    return beanName;
  }

  /** JOL misjudges sizes under ZGC, so objects are weighed with its references but without it. */
  List<String> flagsToWeigh() {
    return this == ZGC ? List.of("-XX:-UseCompressedOops") : flags;
  }

  /** Starts a JVM with it, since which ones there are depends on the platform and the vendor. */
  boolean isAvailable() {
    List<String> command = new ArrayList<>(flags);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-version");
    try {
      ProcessBuilder java = new ProcessBuilder(command).redirectErrorStream(true);
      return java.redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start()
              .onExit()
              .join()
              .exitValue()
          == 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

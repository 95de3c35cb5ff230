package io.github.unlatched.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A JVM that has run to its end. */
final class Jvm {
  static final Path AGENT_JAR = Path.of("target", "unlatched-agent.jar");
  static final String CLASS_PATH = System.getProperty("java.class.path");

  final int status;
  final String out;
  final String errors;

  Jvm(String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    Path errorFile = Files.createTempFile("unlatched", ".err");
    try {
      Process process = new ProcessBuilder(command).redirectError(errorFile.toFile()).start();
      out = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
      status = process.onExit().join().exitValue();
      errors = Files.readString(errorFile).strip();
    } finally {
      Files.delete(errorFile);
    }
  }

  static String agent(String options) {
    return "-javaagent:" + AGENT_JAR + (options.isEmpty() ? "" : "=" + options);
  }

  /** Returns what it printed, and throws unless it succeeded. */
  String result() {
    if (status != 0) {
      throw new AssertionError("the JVM ended with " + status + ": " + errors);
    }
    return out;
  }
}

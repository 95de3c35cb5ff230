package io.github.unlatched.jmh.report;

/** A mistake on the command line. Its message is one line that names the option. */
final class Misuse extends RuntimeException {
  private static final long serialVersionUID = 1;

  Misuse(String message) {
    super(Text.oneLine(message));
  }
}

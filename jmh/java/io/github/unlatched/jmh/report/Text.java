package io.github.unlatched.jmh.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;

/** The small pieces of text that a report is made of. */
final class Text {
  private Text() {}

  static String format(String pattern, Object... arguments) {
    return String.format(Locale.ROOT, pattern, arguments);
  }

  /** Returns a constant as a user types it. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static String choices(Enum<?>[] constants) {
    return Arrays.stream(constants).map(Text::word).collect(Collectors.joining(", "));
  }

  /** Returns a number with three digits or more, and no exponent. */
  static String number(double value) {
    if (value == 0 || value >= 100) {
      return format("%,.0f", value);
    }
    return format("%." + (2 - (int) Math.floor(Math.log10(value))) + "f", value);
  }

  /** Returns Markdown that shows a line as it is, whatever names are in it. */
  static String literal(String line) {
    return oneLine(line).replaceAll("[\\\\`*_<&~]|(?<=])[(\\[]", "\\\\$0");
  }

  static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }

  static String duration(double seconds) {
    return seconds < 90 ? format("%.0f s", seconds) : format("%.0f min", seconds / 60);
  }

  static String resource(String name) {
    try (InputStream stream = Objects.requireNonNull(Text.class.getResourceAsStream(name), name)) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

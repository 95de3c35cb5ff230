package io.github.unlatched.agent;

import java.util.HashMap;
import java.util.Map;

/** What follows the {@code =} of {@code -javaagent}. */
final class Options {
  private static final String WORD = "\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*";

  private boolean isVerbose;
  private boolean learns;

  /** Whether each package or class that was named is included. */
  private final Map<String, Boolean> choices = new HashMap<>();

  /** Takes null for none. Throws {@link IllegalArgumentException}, which names a bad one. */
  Options(String text) {
    if (text != null && !text.isEmpty()) {
      for (String option : text.split(",", -1)) {
        take(option);
      }
    }
  }

  boolean isVerbose() {
    return isVerbose;
  }

  boolean learns() {
    return learns;
  }

  /** The longest name that covers a class decides. With no {@code include}, all are included. */
  boolean includes(String className) {
    for (String name = className; !name.isEmpty(); name = enclosing(name)) {
      Boolean choice = choices.get(name);
      if (choice != null) {
        return choice;
      }
    }
    return !choices.containsValue(true);
  }

  private static String enclosing(String name) {
    return name.substring(0, Math.max(0, Math.max(name.lastIndexOf('.'), name.lastIndexOf('$'))));
  }

  private void take(String option) {
    String[] parts = option.split("=", 2);
    if (option.equals("verbose")) {
      isVerbose = true;
    } else if (option.equals("learn")) {
      learns = true;
    } else if (!parts[0].equals("include") && !parts[0].equals("exclude")) {
      throw bad(option, "the options are include=PACKAGE, exclude=PACKAGE, learn and verbose");
    } else if (parts.length == 1 || !parts[1].matches(WORD + "(\\." + WORD + ")*")) {
      throw bad(option, "it needs the name of a package or class, such as com.acme");
    } else {
      Boolean includes = parts[0].equals("include");
      if (!choices.getOrDefault(parts[1], includes).equals(includes)) {
        throw bad(option, parts[1] + " is both included and excluded");
      }
      choices.put(parts[1], includes);
    }
  }

  private static IllegalArgumentException bad(String option, String why) {
    return new IllegalArgumentException("bad option '" + option + "': " + why);
  }
}

package io.github.unlatched.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs part of a test in a JVM of its own, where it can have a small heap and exhaust it. */
public final class OwnJvm {
  private OwnJvm() {}

  /**
   * Calls a method without parameters on a new instance of a test, fails if that does, and returns
   * what it printed.
   */
  public static String run(Object test, String method, String... options) throws Exception {
    Effort.needsFull();
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(OwnJvm.class.getName(), test.getClass().getName(), method));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }

  /** Takes the names of the class and of a public method. */
  public static void main(String[] names) throws Exception {
    Constructor<?> maker = Class.forName(names[0]).getDeclaredConstructor();
    maker.setAccessible(true);
    Object test = maker.newInstance();
    Method method = test.getClass().getMethod(names[1]);
    method.setAccessible(true);
    method.invoke(test);
  }
}

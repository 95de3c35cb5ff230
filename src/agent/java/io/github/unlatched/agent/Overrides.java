package io.github.unlatched.agent;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Checks an adapter against the running JDK. A method that it inherited would work on the empty
 * skip list underneath, and silently give wrong answers.
 */
final class Overrides {
  private Overrides() {}

  /**
   * Lists the public methods that an adapter leaves to a superclass. An interface's defaults and a
   * compiler's bridges are safe, since they can only call other public methods.
   */
  static List<String> missingFrom(Class<?> adapter) {
    List<String> missing = new ArrayList<>();
    for (Method method : adapter.getMethods()) {
      Class<?> owner = method.getDeclaringClass();
      boolean isJdks = owner.getName().startsWith("java.util.") && !owner.isInterface();
      if (isJdks && !method.isBridge() && !Modifier.isStatic(method.getModifiers())) {
        missing.add(method.toString());
      }
    }
    Collections.sort(missing);
    return missing;
  }
}

package io.github.unlatched.agent.programs;

import java.net.URL;
import java.net.URLClassLoader;

/** Runs {@link Maker} under a loader with no parent, which may also hide the boot class path. */
public final class Isolator extends URLClassLoader {
  private final boolean hides;

  private Isolator(boolean hides) {
    super(new URL[] {Isolator.class.getProtectionDomain().getCodeSource().getLocation()}, null);
    this.hides = hides;
  }

  public static void main(String[] hides) throws Exception {
    try (Isolator loader = new Isolator(hides.length > 0)) {
      loader
          .loadClass(Isolator.class.getPackageName() + ".Maker")
          .getMethod("main", String[].class)
          .invoke(null, (Object) null);
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolves) throws ClassNotFoundException {
    return hides && name.endsWith("Adapter") ? findClass(name) : super.loadClass(name, resolves);
  }
}

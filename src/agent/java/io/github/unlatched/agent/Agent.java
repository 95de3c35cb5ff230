package io.github.unlatched.agent;

import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.net.URISyntaxException;
import java.net.URL;
import java.util.jar.JarFile;

/**
 * The entry point of {@code -javaagent}. The manifest puts the jar on the boot class path, where
 * every class loader can see the adapters.
 */
public final class Agent {
  private Agent() {}

  /** Runs before the program's {@code main}. */
  public static void premain(String options, Instrumentation jvm)
      throws IOException, URISyntaxException {
    // The manifest names the jar, and so misses it if it has been renamed.
    if (Agent.class.getClassLoader() != null) {
      URL jar = Agent.class.getProtectionDomain().getCodeSource().getLocation();
      jvm.appendToBootstrapClassLoaderSearch(new JarFile(new File(jar.toURI())));
    }
    Swapper.install(options, jvm);
  }
}

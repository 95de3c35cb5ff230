package io.github.unlatched.jmh;

import java.io.OutputStream;
import java.io.PrintStream;
import org.openjdk.jol.info.GraphStats;
import org.openjdk.jol.vm.VM;

/** Weighs objects with JOL. */
final class Footprint {
  static {
    // Sizes come from the jar's agent. JOL would still warn, on the standard output, that it has
    // no object addresses.
    System.setProperty("jol.skipHotspotSAAttach", "true");
    PrintStream out = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    try {
      VM.current();
    } finally {
      System.setOut(out);
    }
  }

  private Footprint() {}

  /** Returns the bytes of all that some objects reach. */
  static long of(Object... roots) {
    return GraphStats.parseInstance(roots).totalSize();
  }
}

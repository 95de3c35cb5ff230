package io.github.unlatched.jmh;

import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import javax.management.JMException;
import javax.management.ObjectName;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jol.info.GraphStats;
import org.openjdk.jol.vm.VM;

/**
 * The settings of a benchmark whose result is not a time. It takes its reading while it is set up,
 * and JMH reports that as the secondary result {@code figure}; the primary one means nothing.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@Warmup(iterations = 0)
@Measurement(iterations = 1, time = 1, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgs = {
      "-Xms2g",
      // JOL asks this JVM for object sizes, and reads the JDK's fields.
      "-Djdk.attach.allowAttachSelf=true",
      "-Djol.skipHotspotSAAttach=true",
      "--add-opens=java.base/java.lang=ALL-UNNAMED",
      "--add-opens=java.base/java.util=ALL-UNNAMED",
      "--add-opens=java.base/java.util.concurrent=ALL-UNNAMED"
    })
public abstract class Gauged {
  /** What carries a reading to JMH. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Reading {
    public double figure;
  }

  static {
    // JOL warns on starting that it does without the debugger's agent, which sizes do not need.
    PrintStream out = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    VM.current();
    System.setOut(out);
  }

  double figure;

  /** Returns the bytes of all live objects, from the last line of the JVM's class histogram. */
  static long liveBytes() throws JMException {
    String histogram =
        (String)
            ManagementFactory.getPlatformMBeanServer()
                .invoke(
                    new ObjectName("com.sun.management:type=DiagnosticCommand"),
                    "gcClassHistogram",
                    new Object[] {new String[0]},
                    new String[] {String[].class.getName()});
    return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ')).strip());
  }

  /** Returns the bytes of all that some objects reach. */
  static long bytesOf(Object... roots) {
    return GraphStats.parseInstance(roots).totalSize();
  }
}

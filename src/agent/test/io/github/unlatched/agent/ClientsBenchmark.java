package io.github.unlatched.agent;

import io.github.unlatched.agent.clients.Client;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;

/**
 * Times the released libraries on the JDK's skip list, with its name edited, and as the agent
 * rewrites them. The sides take turns in one JVM, each under a class loader of its own.
 */
public final class ClientsBenchmark {
  private static final int FORKS = 3;
  private static final int WARM_ROUNDS = 3;
  private static final int TIMED_ROUNDS = 5;
  private static final String TREE = "io/github/unlatched/skiptree/ConcurrentSkipTree";

  private enum Side {
    JDK,
    EDITED,
    AGENT,
    LEARNING
  }

  private ClientsBenchmark() {}

  /** Prints a table; or, given a client, the ratios of one fork. */
  public static void main(String[] client) throws Exception {
    if (client.length > 0) {
      takeTurns(client[0]);
      return;
    }
    System.out.println(
        "| On JDK " + Runtime.version().feature() + " | Edited | Agent | Agent, `learn` |");
    System.out.println("|---|---:|---:|---:|");
    for (Client each : Client.values()) {
      List<String[]> forks = new ArrayList<>();
      while (forks.size() < FORKS) {
        forks.add(fork(each).result().split(" "));
      }
      System.out.printf(
          "| %s | %s | %s | %s |%n", each.title, cell(forks, 0), cell(forks, 1), cell(forks, 2));
    }
  }

  /** Some libraries compare bytes slowly unless {@code java.nio} is open to them. */
  private static Jvm fork(Client client) throws IOException {
    return new Jvm(
        "-Xbatch",
        "-Xms1g",
        "-Xmx1g",
        "-XX:+UseG1GC",
        "--add-opens=java.base/java.nio=ALL-UNNAMED",
        "-cp",
        Jvm.CLASS_PATH,
        ClientsBenchmark.class.getName(),
        client.name());
  }

  /** The geometric mean of the forks, with the least and the greatest. */
  private static String cell(List<String[]> forks, int column) {
    var logs =
        forks.stream()
            .mapToDouble(fork -> Math.log(Double.parseDouble(fork[column])))
            .summaryStatistics();
    return String.format(
        Locale.ROOT,
        "%.2f (%.2f to %.2f)",
        Math.exp(logs.getAverage()),
        Math.exp(logs.getMin()),
        Math.exp(logs.getMax()));
  }

  private static void takeTurns(String client) throws Exception {
    List<Method> jobs = new ArrayList<>();
    for (Side side : Side.values()) {
      ClassLoader loader = new SideLoader(side);
      Method learn =
          loader.loadClass(Orders.class.getName()).getDeclaredMethod("learn", boolean.class);
      learn.setAccessible(true);
      learn.invoke(null, side == Side.LEARNING);
      jobs.add(loader.loadClass(Client.class.getName()).getMethod("run", String.class));
    }
    double[] nanos = new double[jobs.size()];
    Set<Object> digests = new HashSet<>();
    for (int round = 0; round < WARM_ROUNDS + TIMED_ROUNDS; round++) {
      for (int turn = 0; turn < jobs.size(); turn++) {
        int side = (round + turn) % jobs.size();
        long start = System.nanoTime();
        digests.add(jobs.get(side).invoke(null, client));
        nanos[side] += round < WARM_ROUNDS ? 0 : System.nanoTime() - start;
      }
    }
    if (digests.size() != 1) {
      throw new IllegalStateException("the sides disagree: " + digests);
    }
    Arrays.stream(nanos).skip(1).forEach(time -> System.out.print(nanos[0] / time + " "));
  }

  /** Loads the whole class path again, so that no two sides share a type profile. */
  private static final class SideLoader extends ClassLoader {
    private final Side side;

    SideLoader(Side side) {
      super(getPlatformClassLoader());
      this.side = side;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      try (InputStream in = getSystemResourceAsStream(name.replace('.', '/') + ".class")) {
        if (in == null) {
          throw new ClassNotFoundException(name);
        }
        byte[] code = in.readAllBytes();
        code = side == Side.JDK || name.startsWith("io.github.unlatched.") ? code : swap(code);
        return defineClass(name, code, 0, code.length);
      } catch (IOException unreadable) {
        throw new ClassNotFoundException(name, unreadable);
      }
    }

    @Override
    protected URL findResource(String name) {
      return getSystemResource(name);
    }

    private byte[] swap(byte[] code) {
      if (side != Side.EDITED) {
        return Objects.requireNonNullElse(new Rewriter(code).rewrite(), code);
      }
      Map<String, String> names =
          Map.of(
              Rewriter.SKIP_LIST + "Map", TREE + "Map", Rewriter.SKIP_LIST + "Set", TREE + "Set");
      ClassWriter writer = new ClassWriter(0);
      new ClassReader(code)
          .accept(new ClassRemapper(writer, new SimpleRemapper(Opcodes.ASM9, names)), 0);
      return writer.toByteArray();
    }
  }
}

package io.github.unlatched.agent;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.List;

/** Decides which classes to rewrite as they load, and reports on that. */
public final class Swapper implements ClassFileTransformer {
  private static final int MISUSED = 2;

  /** Not {@code System.err}, which may run the program's code and take its locks in mid-load. */
  private static final PrintStream ERRORS =
      new PrintStream(new FileOutputStream(FileDescriptor.err), true);

  private final Options options;

  private Swapper(Options options) {
    this.options = options;
  }

  /** Starts swapping, unless this JDK is unknown. A bad option ends the JVM. */
  public static void install(String text, Instrumentation jvm) {
    Options options;
    try {
      options = new Options(text);
    } catch (IllegalArgumentException bad) {
      say(bad.getMessage());
      System.exit(MISUSED); // An exception from here would read as a crash of the JVM.
      return;
    }
    List<String> missing = Overrides.missingFrom(MapAdapter.class);
    missing.addAll(Overrides.missingFrom(SetAdapter.class));
    if (missing.isEmpty()) {
      Orders.learn(options.learns());
      jvm.addTransformer(new Swapper(options));
    } else {
      say(
          "nothing is swapped, since this JDK has methods that the agent does not know: "
              + missing);
    }
  }

  @Override
  public byte[] transform(
      Module module,
      ClassLoader loader,
      String name,
      Class<?> redefined,
      ProtectionDomain domain,
      byte[] code) {
    if (isJdks(module, loader) || !new String(code, ISO_8859_1).contains(Rewriter.SKIP_LIST)) {
      return null;
    }
    try {
      return rewrite(loader, new Rewriter(code));
    } catch (RuntimeException | LinkageError failure) {
      String className = name == null ? "a class with no name" : name.replace('/', '.');
      say("left " + className + ", which cannot be rewritten: " + failure);
      return null;
    }
  }

  private byte[] rewrite(ClassLoader loader, Rewriter rewriter) {
    byte[] code = rewriter.rewrite();
    boolean isWanted = code != null && options.includes(rewriter.className());
    if (isWanted && !seesAdapters(loader)) {
      say("left " + rewriter.className() + ", whose loader does not look on the boot class path");
      return null;
    }
    if (options.isVerbose()) {
      for (String place : rewriter.swapped) {
        say(isWanted ? "swapped " + place : "left " + place + ": not included");
      }
      for (String place : rewriter.left) {
        say("left " + place);
      }
    }
    return isWanted ? code : null;
  }

  /** The agent's own classes are on the boot class path too. */
  private static boolean isJdks(Module module, ClassLoader loader) {
    String name = module == null ? null : module.getName();
    return loader == null
        || loader == ClassLoader.getPlatformClassLoader()
        || (name != null && (name.startsWith("java.") || name.startsWith("jdk.")));
  }

  /** An OSGi framework's loaders ask their parents only for the JDK's packages. */
  private static boolean seesAdapters(ClassLoader loader) {
    try {
      return Class.forName(MapAdapter.class.getName(), false, loader) == MapAdapter.class;
    } catch (ClassNotFoundException hidden) {
      return false;
    }
  }

  private static void say(String line) {
    ERRORS.println("unlatched: " + line);
  }
}

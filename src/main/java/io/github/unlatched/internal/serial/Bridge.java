package io.github.unlatched.internal.serial;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.lang.StackWalker.Option;
import java.lang.StackWalker.StackFrame;
import java.lang.ref.WeakReference;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A loader that sees the classes of a stream's reader, and then ours.
 *
 * <p>A plain {@link ObjectInputStream} resolves classes through the nearest loader on the stack
 * that is not the JDK's. Inside the JDK's map that is the reader's. Inside ours it would be the
 * library's, which may not see the keys. Reading through a bridge's {@link Relay} makes the bridge
 * the nearest.
 */
final class Bridge extends ClassLoader {
  /** From here to the code that called {@code readObject}, if nothing is nested. */
  private static final int USUAL_DEPTH = 18;

  /** Weak, for a bridge holds two loaders, and either may be the first to be discarded. */
  private static volatile @Nullable List<WeakReference<Bridge>> known;

  private final Constructor<?> relay;

  private Bridge(ClassLoader reader) throws IOException, NoSuchMethodException {
    super("unlatched-bridge", reader);
    String file = Relay.class.getSimpleName() + ".class";
    try (InputStream source = Relay.class.getResourceAsStream(file)) {
      if (source == null) {
        throw new FileNotFoundException(file);
      }
      byte[] code = source.readAllBytes();
      relay =
          defineClass(
                  Relay.class.getName(), code, 0, code.length, Relay.class.getProtectionDomain())
              .getConstructor(ObjectInputStream.class, boolean.class);
    }
  }

  /** Returns a {@link Relay} for a {@code readObject} method of ours that is now running. */
  static Callable<?> relay(ObjectInputStream in, boolean readsFields) {
    try {
      ClassLoader reader =
          StackWalker.getInstance(
                  EnumSet.of(Option.RETAIN_CLASS_REFERENCE, Option.SHOW_HIDDEN_FRAMES), USUAL_DEPTH)
              .walk(Bridge::readersLoader);
      if (reader != null && reader != Bridge.class.getClassLoader()) {
        Bridge bridge = reader instanceof Bridge ? (Bridge) reader : to(reader);
        return (Callable<?>) bridge.relay.newInstance(in, readsFields);
      }
    } catch (IOException
        | ReflectiveOperationException
        | SecurityException
        | UnsupportedOperationException noBridgesHere) {
      return new Relay(in, readsFields); // Still reads every class that our own loader sees.
    }
    return new Relay(in, readsFields);
  }

  /** An enclosing collection of ours ends the search with its relay, so nesting costs no more. */
  private static @Nullable ClassLoader readersLoader(Stream<StackFrame> stack) {
    boolean hasLeftUs = false;
    for (Iterator<StackFrame> frames = stack.iterator(); frames.hasNext(); ) {
      Class<?> type = frames.next().getDeclaringClass();
      if (isOfTheJdk(type)) {
        hasLeftUs = true;
      } else if (hasLeftUs) {
        return type.getClassLoader();
      }
    }
    return null;
  }

  /** Up to JDK 17, a method that is often called by reflection gets an accessor with a loader. */
  private static boolean isOfTheJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null
        || loader == getPlatformClassLoader()
        || type.getName().startsWith("jdk.internal.reflect.");
  }

  private static Bridge to(ClassLoader reader) throws IOException, NoSuchMethodException {
    List<WeakReference<Bridge>> seen = known;
    List<WeakReference<Bridge>> live = new ArrayList<>();
    for (WeakReference<Bridge> reference : seen == null ? List.<WeakReference<Bridge>>of() : seen) {
      Bridge bridge = reference.get();
      if (bridge != null) {
        if (bridge.getParent() == reader) {
          return bridge;
        }
        live.add(reference);
      }
    }
    registerAsParallelCapable(); // Or the JVM would lock the bridge at each lookup.
    Bridge bridge = new Bridge(reader);
    live.add(new WeakReference<>(bridge));
    known = live; // A race may drop another thread's bridge, which is then made again.
    return bridge;
  }

  /** Asks the reader's loader just as the stream would have. */
  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    try {
      return Class.forName(name, false, getParent());
    } catch (ClassNotFoundException unseenByReader) {
      try {
        return Class.forName(name, false, Bridge.class.getClassLoader());
      } catch (ClassNotFoundException unseenByUs) {
        throw unseenByReader;
      }
    }
  }
}

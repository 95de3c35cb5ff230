package io.github.unlatched.jmh.paired;

import java.io.IOException;
import java.io.InputStream;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * Gives one entrant its own copy of the benchmarks, the library and the rivals, and so its own type
 * profiles and compiled code. The JDK's classes cannot be copied.
 */
final class SideLoader extends ClassLoader {
  private static final ClassLoader SOURCE = SideLoader.class.getClassLoader();

  SideLoader() {
    super(getPlatformClassLoader());
  }

  /** Sets up this loader's copy of a benchmark. A loader serves one benchmark method. */
  Side setUp(BenchmarkParams params) throws ReflectiveOperationException {
    return loadClass("io.github.unlatched.jmh.Rig")
        .asSubclass(Side.class)
        .getConstructor(BenchmarkParams.class)
        .newInstance(params);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    if (name.equals(Side.class.getName()) || name.startsWith("org.openjdk.jmh.")) {
      return SOURCE.loadClass(name); // Both ends must mean the same by these.
    }
    try (InputStream file = SOURCE.getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (file == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = file.readAllBytes();
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}

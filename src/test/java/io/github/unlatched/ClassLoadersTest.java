package io.github.unlatched;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.unlatched.guest.Guest;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.testing.Library;
import io.github.unlatched.testing.OwnJvm;
import io.github.unlatched.testing.Streams;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamClass;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Streams that are read by code in another loader than the library's, as in a server. */
class ClassLoadersTest {
  private static final String MODULE = "io.github.unlatched";
  private static final ClassLoader JDK = ClassLoader.getPlatformClassLoader();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "readsCollections",
        "readsViews",
        "readsOrders",
        "readsWhatIsNested",
        "keepsItsFilter",
        "keepsItsResolver"
      })
  void applicationBelowTheLibrary(String check) throws Exception {
    run(check, newLibrary());
    run(check, newModule());
  }

  @Test
  void applicationsOfOneLibraryEachGetTheirOwnClasses() throws Exception {
    ClassLoader library = newLibrary();
    ClassLoader first = run("readsViews", library);
    run("readsViews", library);
    first.loadClass(Guest.class.getName()).getMethod("readsViews").invoke(null);
  }

  /** The JDK keeps its descriptions of serial classes softly, so those must go at once. */
  @Test
  void noLoaderIsKept() throws Exception {
    OwnJvm.run(this, "discardLoaders", "-XX:SoftRefLRUPolicyMSPerMB=0", "-XX:+UseSerialGC");
  }

  public void discardLoaders() throws Exception {
    ClassLoader library = newLibrary();
    assertCollected(new WeakReference<>(run("readsWhatIsNested", library)));
    Reference.reachabilityFence(library);
    assertCollected(readWithALibraryOfItsOwn());
  }

  /** As in a native image, or under a loader that hides its files. */
  @Test
  void libraryThatCannotMakeABridgeReadsWhatItsOwnLoaderSees() throws Exception {
    ClassLoader library =
        new URLClassLoader(new URL[] {Library.root().toUri().toURL()}, JDK) {
          @Override
          public URL getResource(String name) {
            return null;
          }
        };
    assertEquals(Map.of(1, 2), readMapOf(library));
    Throwable failure = assertThrows(Exception.class, () -> run("readsViews", library));
    assertEquals(ClassNotFoundException.class, failure.getCause().getClass());
  }

  private static WeakReference<ClassLoader> readWithALibraryOfItsOwn() throws Exception {
    ClassLoader library = newLibrary();
    assertSame(library, readMapOf(library).getClass().getClassLoader());
    return new WeakReference<>(library);
  }

  private static Object readMapOf(ClassLoader library) throws Exception {
    byte[] bytes = Streams.write(new ConcurrentSkipTreeMap<>(Map.of(1, 2)));
    return new ObjectInputStream(new ByteArrayInputStream(bytes)) {
      @Override
      protected Class<?> resolveClass(ObjectStreamClass type) throws ClassNotFoundException {
        return Class.forName(type.getName(), false, library);
      }
    }.readObject();
  }

  /** A method that is being compiled keeps its loader for a moment. */
  private static void assertCollected(WeakReference<ClassLoader> loader) throws Exception {
    for (int attempt = 0; attempt < 500 && loader.get() != null; attempt++) {
      Thread.sleep(20);
      System.gc();
    }
    assertNull(loader.get());
  }

  private static ClassLoader run(String check, ClassLoader library) throws Exception {
    URL classes = Guest.class.getProtectionDomain().getCodeSource().getLocation();
    ClassLoader application = new URLClassLoader(new URL[] {classes}, library);
    application.loadClass(Guest.class.getName()).getMethod(check).invoke(null);
    return application;
  }

  private static ClassLoader newLibrary() throws IOException {
    return new URLClassLoader(new URL[] {Library.root().toUri().toURL()}, JDK);
  }

  private static ClassLoader newModule() {
    Configuration modules =
        ModuleLayer.boot()
            .configuration()
            .resolve(ModuleFinder.of(Library.root()), ModuleFinder.of(), Set.of(MODULE));
    return ModuleLayer.boot().defineModulesWithOneLoader(modules, JDK).findLoader(MODULE);
  }
}

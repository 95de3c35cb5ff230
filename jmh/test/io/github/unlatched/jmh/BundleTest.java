package io.github.unlatched.jmh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.guest.Guest;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.launch.Framework;

/** The library's jar, in Felix. It is here because only these tests run after the packaging. */
class BundleTest {
  private static final Path JAR = Path.of(System.getProperty("library"));
  private static final ModuleDescriptor MODULE =
      ModuleFinder.of(JAR).findAll().iterator().next().descriptor();
  private static final Set<String> API =
      MODULE.exports().stream().map(each -> each.source()).collect(Collectors.toSet());
  private static final List<String> SERIAL =
      List.of("io.github.unlatched.internal", "io.github.unlatched.keys.built");

  private static Framework felix;

  @BeforeAll
  static void start(@TempDir Path storage) throws Exception {
    felix =
        new FrameworkFactory()
            .newFramework(
                Map.of(
                    "org.osgi.framework.storage", storage.toString(),
                    "felix.service.urlhandlers", "false",
                    // Or the library on this test's class path could stand in for the bundle.
                    "felix.bootdelegation.implicit", "false"));
    felix.start();
    try (InputStream jar = Files.newInputStream(JAR)) {
      felix.getBundleContext().installBundle("library", jar).start();
    }
  }

  @AfterAll
  static void stop() throws Exception {
    felix.stop();
    felix.waitForStop(10_000);
  }

  @Test
  void bundleExportsWhatTheModuleDoesAndWhatStreamsNameAndNeedsNothing() throws IOException {
    try (JarFile jar = new JarFile(JAR.toFile())) {
      Attributes headers = jar.getManifest().getMainAttributes();
      assertEquals(MODULE.name(), headers.getValue("Bundle-SymbolicName"));
      assertNull(headers.getValue("Import-Package"));
      Map<Boolean, Set<String>> byBeingInternal =
          Arrays.stream(headers.getValue("Export-Package").replaceAll("\"[^\"]*\"", "").split(","))
              .collect(
                  Collectors.partitioningBy(
                      clause -> clause.contains(";x-internal:=true"),
                      Collectors.mapping(clause -> clause.split(";")[0], Collectors.toSet())));
      assertEquals(Map.of(false, API, true, Set.copyOf(SERIAL)), byBeingInternal);
    }
  }

  @Test
  void clientOfTheApiReadsCollectionsAndAllThatIsInThem() throws Exception {
    Class<?> guest = install("Import-Package", String.join(",", API));
    run(guest, "readsCollections", "readsWhatIsNested", "keepsItsFilter");
    for (String check : List.of("readsViews", "readsOrders")) { // The guide warns of these.
      Throwable failure = assertThrows(Exception.class, () -> run(guest, check)).getCause();
      assertEquals(ClassNotFoundException.class, failure.getClass());
    }
  }

  @Test
  void clientWithTheGuidesImportsReadsEverything() throws Exception {
    String imports = String.join(",", SERIAL);
    assertTrue(
        Files.readString(Path.of("docs/frameworks.md")).contains("Import-Package: " + imports));
    readsEverything(install("Import-Package", imports + "," + String.join(",", API)));
  }

  @Test
  void clientThatRequiresTheBundleReadsEverything() throws Exception {
    readsEverything(install("Require-Bundle", MODULE.name()));
  }

  private static void readsEverything(Class<?> guest) throws Exception {
    run(guest, "readsCollections", "readsViews", "readsOrders", "readsWhatIsNested");
    run(guest, "keepsItsFilter", "keepsItsResolver");
  }

  private static void run(Class<?> guest, String... checks) throws Exception {
    for (String check : checks) {
      guest.getMethod(check).invoke(null);
    }
  }

  /** Returns {@link Guest} from a new bundle with one header. */
  private static Class<?> install(String header, String value) throws Exception {
    String name = "guest" + felix.getBundleContext().getBundles().length;
    Manifest manifest = new Manifest();
    Attributes headers = manifest.getMainAttributes();
    headers.putValue("Manifest-Version", "1.0");
    headers.putValue("Bundle-ManifestVersion", "2");
    headers.putValue("Bundle-SymbolicName", name);
    headers.putValue(header, value);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Path folder = Path.of(Guest.class.getResource("Guest.class").toURI()).getParent();
    try (JarOutputStream jar = new JarOutputStream(bytes, manifest);
        Stream<Path> files = Files.list(folder)) {
      for (Path file : files.collect(Collectors.toList())) {
        jar.putNextEntry(
            new JarEntry(
                Guest.class.getPackageName().replace('.', '/') + "/" + file.getFileName()));
        Files.copy(file, jar);
      }
    }
    return felix
        .getBundleContext()
        .installBundle(name, new ByteArrayInputStream(bytes.toByteArray()))
        .loadClass(Guest.class.getName());
  }
}

package io.github.unlatched.jmh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The library's jar. It is here because only these tests run after the packaging. */
class BundleTest {
  private static final Path JAR = Path.of(System.getProperty("library"));

  @Test
  void bundleExportsWhatTheModuleDoesAndNeedsNothing() throws IOException {
    ModuleDescriptor module = ModuleFinder.of(JAR).findAll().iterator().next().descriptor();
    try (JarFile jar = new JarFile(JAR.toFile())) {
      Attributes headers = jar.getManifest().getMainAttributes();
      assertEquals(module.name(), headers.getValue("Bundle-SymbolicName"));
      assertNull(headers.getValue("Import-Package"));
      assertEquals(
          module.exports().stream().map(each -> each.source()).collect(Collectors.toSet()),
          Arrays.stream(headers.getValue("Export-Package").replaceAll("\"[^\"]*\"", "").split(","))
              .map(clause -> clause.split(";")[0])
              .collect(Collectors.toSet()));
    }
  }
}

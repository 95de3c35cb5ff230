package io.github.unlatched.testing;

import io.github.unlatched.keys.KeyEncoding;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The compiled classes of the library. */
public final class Library {
  private Library() {}

  public static Path root() {
    return Path.of(
        URI.create(
            KeyEncoding.class.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  public static List<String> classNames() {
    try (Stream<Path> files = Files.walk(root().resolve("io"))) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> root().relativize(file).toString().replace(File.separatorChar, '.'))
          .map(name -> name.substring(0, name.length() - ".class".length()))
          .sorted()
          .collect(Collectors.toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] bytesOf(String className) {
    try {
      return Files.readAllBytes(root().resolve(className.replace('.', '/') + ".class"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

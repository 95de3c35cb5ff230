package io.github.unlatched.jmh;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Real keys, in an order that is shuffled alike in every JVM. */
final class KeyList {
  private static KeyList classNames;
  private static KeyList lines;

  private final List<String> keys;

  private KeyList(SortedSet<String> texts) {
    keys = new ArrayList<>(texts);
    Collections.shuffle(keys, new Random(1));
  }

  static synchronized KeyList ofTheJdk() {
    if (classNames == null) {
      Path modules = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules");
      try (Stream<Path> files = Files.walk(modules)) {
        classNames =
            new KeyList(
                files
                    .filter(file -> file.toString().endsWith(".class"))
                    .map(file -> file.subpath(2, file.getNameCount()).toString())
                    .map(name -> name.substring(0, name.lastIndexOf('.')).replace('/', '.'))
                    .collect(Collectors.toCollection(TreeSet::new)));
      } catch (IOException e) {
        throw new UncheckedIOException("cannot list the JDK's classes", e);
      }
    }
    return classNames;
  }

  static synchronized KeyList ofTheUser() {
    if (lines == null) {
      String file = System.getProperty(KeyFile.PROPERTY);
      if (file == null) {
        throw new IllegalStateException("name a file of keys with -D" + KeyFile.PROPERTY);
      }
      try {
        lines = new KeyList(KeyFile.read(Path.of(file)));
      } catch (IOException e) {
        throw new UncheckedIOException(file + " " + e.getMessage(), e);
      }
    }
    return lines;
  }

  /** Returns a new string. Past the end of the list, that is a key with a number after it. */
  String key(long number) {
    String key = new String(keys.get((int) (number % keys.size())).toCharArray());
    return number < keys.size() ? key : key + '\n' + number / keys.size();
  }
}

package io.github.unlatched.jmh.report;

import com.sun.management.OperatingSystemMXBean;
import io.github.unlatched.jmh.KeyFile;
import io.github.unlatched.jmh.Population;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** A user's keys, checked once and handed to each fork. No key goes into a report. */
final class KeySource {
  private static final String FLAG = "-D" + KeyFile.PROPERTY + "=";

  /** Without its directory, which may name the user. */
  final String name;

  final int count;
  private final int inFile;
  private final long chars;
  private final int checksum;

  /** The forks read this, since the user's file may be a pipe, or change. */
  private final Path copy;

  /** Takes a random sample if the file has more keys than are wanted. */
  KeySource(String path, int wanted) {
    try {
      List<String> keys = new ArrayList<>(KeyFile.read(Path.of(path)));
      inFile = keys.size();
      Collections.shuffle(keys, new Random(1));
      keys = keys.subList(0, Math.min(inFile, wanted));
      if (keys.size() == 1) {
        throw new IOException("has only one distinct key; put each on a line of its own");
      }
      name = Path.of(path).getFileName().toString();
      count = keys.size();
      chars = keys.stream().mapToLong(String::length).sum();
      checksum = keys.hashCode();
      copy = Files.createTempFile("unlatched", ".keys");
      copy.toFile().deleteOnExit();
      Files.write(copy, keys);
    } catch (IOException e) {
      throw new Misuse("--key-file: " + path + " " + e.getMessage());
    } catch (InvalidPathException e) {
      throw new Misuse("--key-file: " + path + " is not a path here: " + e.getReason());
    } catch (OutOfMemoryError e) {
      throw new Misuse("--key-file: " + path + " is too large for this JVM; take a sample of it");
    }
    if ((long) gigabytes() << 30 > physicalMemory()) {
      throw new Misuse(
          Text.format(
              "--key-file: %s needs a heap of %d GB; take fewer or shorter keys",
              path, gigabytes()));
    }
  }

  static boolean isFlag(String flag) {
    return flag.startsWith(FLAG);
  }

  String flag() {
    return FLAG + copy;
  }

  /** A map holds half of the keys, so that the lookups that miss are of real keys too. */
  int mapSize() {
    return count / 2;
  }

  /** Returns the heap that a fork needs, of which the text of the keys may fill a half. */
  int gigabytes() {
    long keys = count + Population.keysAlive(mapSize()); // The fork's list has each once more.
    long bytes = Character.BYTES * (chars / count) * keys;
    return (int) (2 * bytes >> 30) + 1;
  }

  @Override
  public String toString() {
    return Text.format(
        "%s%,d distinct strings from %s, of mean length %,d (checksum %08x)",
        count < inFile ? Text.format("%,d of the ", count) : "",
        inFile,
        name,
        chars / count,
        checksum);
  }

  @SuppressWarnings("deprecation") // Java 11 lacks its successor.
  private static long physicalMemory() {
    return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class)
        .getTotalPhysicalMemorySize();
  }
}

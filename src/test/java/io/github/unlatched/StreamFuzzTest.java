package io.github.unlatched;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.store.Expected;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.ConcurrentSkipTreeSet;
import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.OwnJvm;
import io.github.unlatched.testing.Streams;
import io.github.unlatched.waitfree.WaitFreeHashMap;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Damages the serial forms at random. {@code -Dstreams=N} tries more. */
@Tag("slow")
public class StreamFuzzTest {
  private static final int STREAMS = Effort.of("streams", 60_000);
  private static final ObjectInputFilter LIMITS =
      ObjectInputFilter.Config.createFilter("maxarray=10000;maxdepth=20");

  /** Each can stand in the place of any object in a stream. */
  private static final List<Object> IMPOSTORS =
      Arrays.asList(
          null,
          "",
          "bee",
          7,
          7L,
          new byte[3],
          new ArrayList<>(),
          Comparator.reverseOrder(),
          KeyEncoding.forLongs(),
          KeyEncoding.forBytes(),
          Expected.PRESENT,
          Expected.ANYTHING,
          new ConcurrentSkipTreeMap<>(),
          new ConcurrentSkipTreeSet<>(),
          new ConcurrentSkipTreeMap<>().descendingMap(),
          new WaitFreeHashMap<>());

  @Test
  void eachStreamGivesAValidCollectionOrAClearException() throws Exception {
    System.out.print(OwnJvm.run(this, "fuzz", "-Xmx64m", "-Dstreams=" + STREAMS));
  }

  /** Runs in its own JVM. */
  public void fuzz() throws Exception {
    List<byte[]> samples = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/serial")).sorted()) {
      for (Path file : files.collect(Collectors.toList())) {
        samples.add(Files.readAllBytes(file));
      }
    }
    int opened = 0;
    for (int seed = 0; seed < STREAMS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      byte[] sample = samples.get(seed % samples.size());
      byte[] stream = random.nextInt(4) == 0 ? swapObject(sample, random) : garble(sample, random);
      try {
        Object read = readOrRefuse(stream);
        check(read);
        opened += read == null ? 0 : 1;
      } catch (Exception | AssertionError e) {
        throw new AssertionError("seed " + seed + ": " + e, e);
      }
    }
    assertTrue(opened > STREAMS / 100 && opened < STREAMS / 2, opened + " opened");
    System.out.println(opened + " of " + STREAMS + " damaged streams opened");
  }

  private static byte[] swapObject(byte[] sample, SplittableRandom random) throws Exception {
    int[] fuse = {1 + random.nextInt(12)};
    Object impostor = IMPOSTORS.get(random.nextInt(IMPOSTORS.size()));
    return Streams.write(Streams.read(sample), object -> fuse[0]-- == 0 ? impostor : object);
  }

  private static byte[] garble(byte[] sample, SplittableRandom random) {
    byte[] bytes = sample.clone();
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int place = random.nextInt(bytes.length);
      int other = random.nextInt(bytes.length);
      int length = Math.min(1 + random.nextInt(12), bytes.length - Math.max(place, other));
      switch (random.nextInt(5)) {
        case 0:
          bytes[place] ^= (byte) (1 << random.nextInt(8));
          break;
        case 1:
          bytes[place] = (byte) (0x70 + random.nextInt(15)); // The stream's own type codes.
          break;
        case 2:
          System.arraycopy(sample, other, bytes, place, length);
          break;
        case 3: // A deletion.
          System.arraycopy(bytes, place + length, bytes, place, bytes.length - place - length);
          break;
        default:
          bytes[place] = (byte) random.nextInt(-2, 3);
      }
    }
    return bytes;
  }

  /** The JDK itself answers some damage with an unchecked exception. The library must not. */
  private static Object readOrRefuse(byte[] stream) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(stream))) {
      in.setObjectInputFilter(LIMITS);
      return in.readObject();
    } catch (IOException | ClassNotFoundException refusal) {
      return null;
    } catch (RuntimeException unchecked) {
      for (StackTraceElement frame : unchecked.getStackTrace()) {
        if (frame.getClassName().startsWith("java.io.")) {
          break;
        } else if (frame.getClassName().startsWith("io.github.unlatched.")) {
          throw unchecked;
        }
      }
      return null;
    }
  }

  /** Whatever of ours was read must find, count and give up each element that it shows. */
  private static void check(Object read) {
    if (read instanceof List) {
      ((List<?>) read).forEach(StreamFuzzTest::check);
    } else if (read instanceof Map) {
      ((Map<?, ?>) read).forEach((key, value) -> assertSame(value, ((Map<?, ?>) read).get(key)));
      check(((Map<?, ?>) read).keySet());
    } else if (read instanceof Collection) {
      Collection<?> collection = (Collection<?>) read;
      Object[] elements = collection.toArray();
      assertEquals(elements.length, collection.size());
      if (nestsDeeperThan(collection, 20)) {
        return; // A damaged reference has made a ring, in which no set has a hash code.
      }
      assertTrue(Arrays.stream(elements).allMatch(collection::contains));
      assertEquals(elements.length == 0, collection.isEmpty());
    }
  }

  private static boolean nestsDeeperThan(Object object, int depth) {
    return object instanceof Collection
        && (depth == 0
            || ((Collection<?>) object)
                .stream().anyMatch(each -> nestsDeeperThan(each, depth - 1)));
  }
}

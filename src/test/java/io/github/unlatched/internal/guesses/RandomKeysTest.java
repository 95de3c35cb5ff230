package io.github.unlatched.internal.guesses;

import static io.github.unlatched.internal.guesses.Trial.mix;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Operation;
import java.lang.module.Configuration;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.Field;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Classes of random fields, in random orders that those show, hide, or show at first. */
class RandomKeysTest {
  private static final List<Class<?>> TYPES =
      List.of(
          long.class,
          int.class,
          short.class,
          double.class,
          Long.class,
          String.class,
          Instant.class,
          byte[].class);

  static IntStream seeds() {
    return IntStream.range(0, Effort.of(48));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyAnswerIsTheComparators(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Class<?>> types = new ArrayList<>();
    random.ints(random.nextInt(1, 7), 0, TYPES.size()).forEach(at -> types.add(TYPES.get(at)));
    types.add(random.nextInt(types.size() + 1), long.class);
    Class<?> type = new Loader().define(types);
    List<Field> fields = new ArrayList<>(Arrays.asList(type.getFields()));
    long[] spreads = random.longs(fields.size(), 0, 4).map(size -> 3L << (10 * size)).toArray();
    spreads[types.indexOf(long.class)] = Long.MAX_VALUE; // So that keys differ.
    LongFunction<Object> keys = number -> keyOf(type, spreads, number);
    Collections.shuffle(fields, new Random(seed));
    Comparator<Object> order = (left, right) -> 0;
    for (Field field : fields) {
      Comparator<Object> next = (left, right) -> compare(read(field, left), read(field, right));
      order = order.thenComparing(random.nextBoolean() ? next : next.reversed());
    }
    Trial<Object> trial = Trial.learned(misleading(order, fields, seed % 4), keys);
    if (seed % 4 == 0) {
      assertTrue(trial.map.describeSearch().startsWith("by guessed"), trial.map.describeSearch());
    }
    for (int step = 0; step < 4 * Trial.SIZE; step++) {
      Object key = keys.apply(random.nextInt(2 * Trial.SIZE + step));
      Operation call =
          step % 4 == 0 ? Operation.byOrder(key, random) : Operation.onKey(key, 0.7, random);
      assertEquals(call.apply(untyped(trial.model)), call.apply(untyped(trial.map)));
    }
    assertEquals(new ArrayList<>(trial.model.values()), new ArrayList<>(trial.map.values()));
    assertTrue(trial.search() <= 20);
  }

  @Test
  void moduleThatIsNotOpenLeavesTheTreeToComparisons() {
    Loader loader = new Loader();
    ModuleReference module =
        new ModuleReference(
            ModuleDescriptor.newModule("shut").packages(Set.of("made")).build(), null) {
          @Override
          public ModuleReader open() {
            throw new UnsupportedOperationException();
          }
        };
    ModuleFinder finder =
        new ModuleFinder() {
          @Override
          public Optional<ModuleReference> find(String name) {
            return Optional.of(module).filter(any -> name.equals("shut"));
          }

          @Override
          public Set<ModuleReference> findAll() {
            return Set.of(module);
          }
        };
    Configuration resolved =
        ModuleLayer.boot().configuration().resolve(finder, ModuleFinder.of(), Set.of("shut"));
    ModuleLayer.Controller layer =
        ModuleLayer.defineModules(resolved, List.of(ModuleLayer.boot()), name -> loader);
    Class<?> type = loader.define(List.of(long.class));
    assertEquals(List.of(), Route.KEY.onwards(type));
    layer.addOpens(type.getModule(), "made", Route.class.getModule());
    assertEquals("[key.f0]", Route.KEY.onwards(type).toString());
  }

  /** Puts none, a few, half or all of the keys elsewhere than their fields suggest. */
  private static Comparator<Object> misleading(
      Comparator<Object> order, List<Field> fields, int degree) {
    Field id = fields.stream().filter(field -> field.getType() == long.class).findFirst().get();
    long odds = new long[] {Long.MAX_VALUE, 1_500, 2, 1}[degree];
    return Comparator.comparingLong(
            (Object key) -> {
              long hash = mix((Long) read(id, key));
              return hash % odds == 0 ? hash : 0;
            })
        .thenComparing(order);
  }

  private static Object keyOf(Class<?> type, long[] spreads, long number) {
    try {
      Object key = type.getConstructor().newInstance();
      for (Field field : type.getFields()) {
        int index = Integer.parseInt(field.getName().substring(1));
        field.set(key, valueOf(field.getType(), mix(8 * number + index) % spreads[index]));
      }
      return key;
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  private static Object valueOf(Class<?> type, long number) {
    if (type == int.class || type == short.class) {
      return type == int.class ? (Object) (int) number : (Object) (short) number;
    } else if (type == String.class || type == byte[].class) {
      String text = "name " + Long.toString(number, 36);
      return type == String.class ? text : text.getBytes();
    } else if (type == Instant.class) {
      return Instant.ofEpochMilli(number);
    }
    return type == double.class ? (Object) (number / 4.0) : (Object) number;
  }

  private static Object read(Field field, Object key) {
    try {
      return field.get(key);
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  @SuppressWarnings("unchecked")
  private static int compare(Object left, Object right) {
    return left instanceof byte[]
        ? Arrays.compareUnsigned((byte[]) left, (byte[]) right)
        : ((Comparable<Object>) left).compareTo(right);
  }

  @SuppressWarnings("unchecked")
  private static Map<Object, Object> untyped(Map<?, ?> map) {
    return (Map<Object, Object>) map;
  }

  private static final class Loader extends ClassLoader {
    Class<?> define(List<Class<?>> types) {
      ClassWriter made = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      made.visit(Opcodes.V11, Opcodes.ACC_PUBLIC, "made/Key", null, "java/lang/Object", null);
      for (int index = 0; index < types.size(); index++) {
        made.visitField(
            Opcodes.ACC_PUBLIC, "f" + index, Type.getDescriptor(types.get(index)), null, null);
      }
      MethodVisitor maker = made.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
      maker.visitVarInsn(Opcodes.ALOAD, 0);
      maker.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
      maker.visitInsn(Opcodes.RETURN);
      maker.visitMaxs(0, 0);
      byte[] bytes = made.toByteArray();
      return defineClass("made.Key", bytes, 0, bytes.length);
    }
  }
}

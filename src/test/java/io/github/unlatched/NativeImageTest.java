package io.github.unlatched;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.Gson;
import io.github.unlatched.testing.Library;
import java.io.IOException;
import java.io.Serializable;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Holds the metadata for GraalVM to what the library really reaches by name. What it should be is
 * left in {@code target}, to be copied from there.
 */
public class NativeImageTest {
  private static final String DIRECTORY = "META-INF/native-image/io.github.unlatched/unlatched";
  private static final Gson GSON = new Gson();

  /** For each class, the kinds of member that were asked for, and those members. */
  private static final Map<String, Map<String, Set<String>>> REACHED = new TreeMap<>();

  @Test
  void listsWhatInitializersReachByName() throws Exception {
    ClassLoader watched = new WatchingLoader();
    for (String name : Library.classNames()) {
      Class.forName(name, true, watched);
    }
    List<String> entries = new ArrayList<>();
    REACHED.forEach(
        (type, members) -> {
          StringBuilder entry = new StringBuilder(opening(type));
          members.forEach((kind, all) -> entry.append(", \"" + kind + "\": " + all));
          entries.add(entry + "}");
        });
    assertShipped("reflect-config.json", array(entries));
  }

  @Test
  void listsWhatStreamsName() throws Exception {
    List<String> types = new ArrayList<>();
    List<String> capturers = new ArrayList<>();
    for (String name : Library.classNames()) {
      Class<?> type = Class.forName(name, false, getClass().getClassLoader());
      if (Serializable.class.isAssignableFrom(type) && !type.isInterface()) {
        types.add(opening(name) + "}");
      }
      if (Arrays.toString(type.getDeclaredMethods()).contains("$deserializeLambda$")) {
        capturers.add(opening(name) + "}");
      }
    }
    assertShipped(
        "serialization-config.json",
        "{\"types\": " + array(types) + ", \"lambdaCapturingTypes\": " + array(capturers) + "}");
  }

  public static Class<?> forName(String name, boolean initializes, ClassLoader loader)
      throws ClassNotFoundException {
    REACHED.putIfAbsent(name, new TreeMap<>());
    return Class.forName(name, initializes, loader);
  }

  public static VarHandle findVarHandle(Lookup lookup, Class<?> owner, String name, Class<?> type)
      throws ReflectiveOperationException {
    note(owner, "fields", name, "");
    return lookup.findVarHandle(owner, name, type);
  }

  public static MethodHandle findVirtual(
      Lookup lookup, Class<?> owner, String name, MethodType type)
      throws ReflectiveOperationException {
    Object[] parameters = type.parameterList().stream().map(Class::getName).toArray();
    note(owner, "methods", name, ", \"parameterTypes\": " + GSON.toJson(parameters));
    return lookup.findVirtual(owner, name, type);
  }

  private static void note(Class<?> owner, String kind, String name, String more) {
    REACHED
        .computeIfAbsent(owner.getName(), any -> new TreeMap<>())
        .computeIfAbsent(kind, any -> new TreeSet<>())
        .add("{\"name\": \"" + name + "\"" + more + "}");
  }

  /** The condition keeps a collection that a program never uses out of its image. */
  private static String opening(String type) {
    return "{\"name\": \"" + type + "\", \"condition\": {\"typeReachable\": \"" + type + "\"}";
  }

  private static String array(List<String> entries) {
    return entries.stream()
        .map(entry -> "\n  " + entry)
        .collect(Collectors.joining(",", "[", "\n]"));
  }

  private static void assertShipped(String file, String json) throws IOException {
    Path fresh = Files.writeString(Path.of("target", file), json + "\n");
    assertEquals(
        GSON.fromJson(json, Object.class),
        GSON.fromJson(
            Files.readString(Library.root().resolve(DIRECTORY).resolve(file)), Object.class),
        "copy " + fresh + " to src/main/resources/" + DIRECTORY);
  }

  /** Loads the library again, with its calls by name led through the methods above. */
  private static final class WatchingLoader extends ClassLoader {
    private static final String WATCHER = Type.getInternalName(NativeImageTest.class);

    WatchingLoader() {
      super(getPlatformClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) {
      if (name.equals(NativeImageTest.class.getName())) {
        return NativeImageTest.class;
      }
      ClassWriter writer = new ClassWriter(0);
      new ClassReader(Library.bytesOf(name))
          .accept(
              new ClassVisitor(Opcodes.ASM9, writer) {
                @Override
                public MethodVisitor visitMethod(
                    int access, String method, String type, String signature, String[] throwing) {
                  return watching(super.visitMethod(access, method, type, signature, throwing));
                }
              },
              0);
      byte[] code = writer.toByteArray();
      return defineClass(name, code, 0, code.length);
    }

    /** A new kind of call by name has no method to go to, and so fails the test. */
    private static MethodVisitor watching(MethodVisitor next) {
      return new MethodVisitor(Opcodes.ASM9, next) {
        @Override
        public void visitMethodInsn(
            int opcode, String owner, String name, String type, boolean isInterface) {
          if (owner.equals(Type.getInternalName(Lookup.class)) && name.startsWith("find")) {
            String withLookup = "(L" + owner + ";" + type.substring(1);
            super.visitMethodInsn(Opcodes.INVOKESTATIC, WATCHER, name, withLookup, false);
          } else {
            boolean isWatched = owner.equals("java/lang/Class") && name.equals("forName");
            super.visitMethodInsn(opcode, isWatched ? WATCHER : owner, name, type, isInterface);
          }
        }
      };
    }
  }
}

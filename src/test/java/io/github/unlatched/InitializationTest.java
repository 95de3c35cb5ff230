package io.github.unlatched;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.unlatched.internal.store.Slots;
import io.github.unlatched.testing.Library;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * A class whose initializer fails, as it may for want of heap or stack, is unusable for good; and a
 * thread that stalls in one blocks the others. So none may be left to run in the middle of a call.
 */
public class InitializationTest {
  private static final String ROOT = "io.github.unlatched.";
  private static final String ORDERED = "keys|internal\\.(prefixes|runs|ordered|Sub)";
  private static final String HASHED = "internal\\.(helping|hashed|Hashed)";
  private static final List<String> INITIALIZED = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "skiptree.ConcurrentSkipTreeMap",
        "bursttrie.ConcurrentBurstTrieMap",
        "resizable.ConcurrentResizableHashMap",
        "skiptree.ConcurrentSkipTreeSet",
        "skiptree.ConcurrentDelayQueue",
        "waitfree.WaitFreeHashMap",
        "hashtrie.ConcurrentHashTrieMap",
        "expander.Expander"
      })
  void makingACollectionRunsEveryInitializerThatItsCallsCouldNeed(String name) throws Exception {
    ClassLoader loader = new FreshLibrary();
    Class<?> type = Class.forName(ROOT + name, true, loader);
    if (name.startsWith("bursttrie")) {
      type.getMethod("forStrings").invoke(null);
    } else {
      type.getConstructor().newInstance();
    }
    if (name.startsWith("expander")) {
      Class.forName(ROOT + "expander.WaitFreeQueue", true, loader).getConstructor().newInstance();
      Class.forName(ROOT + "expander.MultiWordCasArray", true, loader);
    }
    assertFalse(INITIALIZED.isEmpty());
    INITIALIZED.clear();
    for (String other : Library.classNames()) {
      // A skip tree's map and set each have an initializer, which making one runs.
      boolean isSibling = other.matches(".*\\.ConcurrentSkipTree(Map|Set)");
      // The same goes for what only the blocking queues use.
      isSibling |= !name.endsWith("Queue") && other.matches(".*\\.(WaitingTakers|Timetable).*");
      if (!isSibling && (other.startsWith(type.getPackageName()) || isShared(other, name))) {
        Class.forName(other, true, loader);
      }
    }
    assertEquals(List.of(), INITIALIZED);
  }

  /** The classes left out here are used, if at all, from the moment that a collection is made. */
  private static boolean isShared(String other, String collection) {
    if (collection.startsWith("expander")) {
      return other.equals(Slots.class.getName());
    }
    if (collection.startsWith("skiptree")
        && other.matches(".*\\.internal\\.(tree|guesses|snapshots|batches|queue)\\..*")) {
      return true;
    }
    String family = collection.matches("(skiptree|bursttrie).*") ? ORDERED : HASHED;
    return other.matches(".*\\.(internal\\.(store|views|serial)|" + family + ").*")
        && !other.matches(".*\\.(HelpedStore|Announcements|BytesEncoding|built).*");
  }

  /** What the rewritten initializers call. */
  public static void note(String className) {
    INITIALIZED.add(className);
  }

  /** Loads the library anew, with initializers that report themselves. */
  private static final class FreshLibrary extends ClassLoader {
    private final List<String> ours = Library.classNames();

    FreshLibrary() {
      super(InitializationTest.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      Class<?> loaded = ours.contains(name) ? findLoadedClass(name) : super.loadClass(name, false);
      if (loaded != null) {
        return loaded;
      }
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      new ClassReader(Library.bytesOf(name)).accept(new Reporter(writer, name), 0);
      byte[] bytes = writer.toByteArray();
      return defineClass(name, bytes, 0, bytes.length);
    }
  }

  private static final class Reporter extends ClassVisitor {
    private final String className;

    Reporter(ClassVisitor next, String className) {
      super(Opcodes.ASM9, next);
      this.className = className;
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String type, String signature, String[] thrown) {
      MethodVisitor method = super.visitMethod(access, name, type, signature, thrown);
      if (name.equals("<clinit>")) {
        String owner = InitializationTest.class.getName().replace('.', '/');
        method.visitLdcInsn(className);
        method.visitMethodInsn(Opcodes.INVOKESTATIC, owner, "note", "(Ljava/lang/String;)V", false);
      }
      return method;
    }
  }
}

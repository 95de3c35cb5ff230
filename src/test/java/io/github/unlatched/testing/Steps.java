package io.github.unlatched.testing;

import java.lang.instrument.ClassDefinition;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Lets a test run code before each step of the library that other threads could see or affect: a
 * volatile or {@code VarHandle} access, or an access to an array of references. It rewrites the
 * library's classes in this JVM, so the library itself needs no hooks.
 */
public final class Steps {
  private static final ThreadLocal<Listener> LISTENER = new ThreadLocal<>();

  static {
    try {
      install();
    } catch (ClassNotFoundException | UnmodifiableClassException e) {
      throw new AssertionError(e);
    }
  }

  /** Hears of each step of one thread, but not of those that it takes itself. */
  public interface Listener {
    void beforeStep(boolean isCas);

    default void atAllocation() {}
  }

  private Steps() {}

  /** Runs an action on this thread, with a listener. */
  public static void watch(Listener listener, Runnable action) {
    Listener outer = LISTENER.get();
    LISTENER.set(listener);
    try {
      action.run();
    } finally {
      LISTENER.set(outer);
    }
  }

  /** Runs an action on this thread, and a hook wherever the library takes memory. */
  public static void watchAllocations(Runnable hook, Runnable action) {
    watch(
        new Listener() {
          @Override
          public void beforeStep(boolean isCas) {}

          @Override
          public void atAllocation() {
            hook.run();
          }
        },
        action);
  }

  /**
   * Runs an action, and all of another just before one of its steps. Returns false if there was no
   * such step. Fails if the other does not end, as when it waits for the first.
   */
  public static boolean interrupt(int step, Runnable other, Runnable action) {
    int[] steps = {0, 0};
    Throwable[] failure = {null};
    Listener limit =
        isCas -> {
          if (++steps[1] > 1_000_000) {
            throw new AssertionError("waits for a stopped thread");
          }
        };
    watch(
        isCas -> {
          try {
            if (steps[0]++ == step) {
              watch(limit, other);
            }
          } catch (AssertionError | RuntimeException thrown) {
            failure[0] = thrown; // The action might swallow it.
          }
        },
        action);
    if (failure[0] != null) {
      throw new AssertionError("at step " + step, failure[0]);
    }
    return steps[0] > step;
  }

  /** What the rewritten classes call. */
  public static void step(boolean isCas) {
    Listener listener = LISTENER.get();
    if (listener != null) {
      LISTENER.set(null);
      try {
        listener.beforeStep(isCas);
      } finally {
        LISTENER.set(listener);
      }
    }
  }

  /** They call this too. */
  public static void allocate() {
    Listener listener = LISTENER.get();
    if (listener != null) {
      listener.atAllocation();
    }
  }

  private static void install() throws ClassNotFoundException, UnmodifiableClassException {
    Map<Class<?>, ClassReader> classes = new LinkedHashMap<>();
    Set<String> volatiles = new HashSet<>();
    for (String name : Library.classNames()) {
      ClassReader reader = new ClassReader(Library.bytesOf(name));
      // This also initializes it: a thread held inside an initializer would block the others.
      Class<?> type = Class.forName(name);
      classes.put(type, reader);
      for (Field field : type.getDeclaredFields()) {
        if (Modifier.isVolatile(field.getModifiers())) {
          volatiles.add(reader.getClassName() + "." + field.getName());
        }
      }
    }
    List<ClassDefinition> rewritten = new ArrayList<>();
    classes.forEach(
        (type, reader) -> rewritten.add(new ClassDefinition(type, rewrite(reader, volatiles))));
    ByteBuddyAgent.install().redefineClasses(rewritten.toArray(new ClassDefinition[0]));
  }

  private static byte[] rewrite(ClassReader reader, Set<String> volatiles) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String type, String signature, String[] thrown) {
            return new StepMarker(
                super.visitMethod(access, name, type, signature, thrown), volatiles);
          }
        },
        0);
    return writer.toByteArray();
  }

  private static final class StepMarker extends MethodVisitor {
    private static final String OWNER = Steps.class.getName().replace('.', '/');

    private final Set<String> volatiles;

    StepMarker(MethodVisitor next, Set<String> volatiles) {
      super(Opcodes.ASM9, next);
      this.volatiles = volatiles;
    }

    @Override
    public void visitInsn(int opcode) {
      if (opcode == Opcodes.AALOAD || opcode == Opcodes.AASTORE) {
        mark(false);
      }
      super.visitInsn(opcode);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
      super.visitTypeInsn(opcode, type); // First, since the frames refer to a NEW by its place.
      if (opcode == Opcodes.NEW || opcode == Opcodes.ANEWARRAY) {
        markAllocation();
      }
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
      super.visitIntInsn(opcode, operand);
      if (opcode == Opcodes.NEWARRAY) {
        markAllocation();
      }
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String type) {
      if (volatiles.contains(owner + "." + name)) {
        mark(false);
      }
      super.visitFieldInsn(opcode, owner, name, type);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String type, boolean isInterface) {
      if (owner.equals("java/lang/invoke/VarHandle") || name.equals("arraycopy")) {
        mark(name.startsWith("compareAnd"));
      } else if ((owner + "." + name).equals("java/util/List.add")
          || name.matches("copyOf.*|clone|valueOf")) {
        markAllocation();
      }
      super.visitMethodInsn(opcode, owner, name, type, isInterface);
    }

    private void markAllocation() {
      super.visitMethodInsn(Opcodes.INVOKESTATIC, OWNER, "allocate", "()V", false);
    }

    private void mark(boolean isCas) {
      super.visitInsn(isCas ? Opcodes.ICONST_1 : Opcodes.ICONST_0);
      super.visitMethodInsn(Opcodes.INVOKESTATIC, OWNER, "step", "(Z)V", false);
    }
  }
}

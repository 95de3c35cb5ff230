package io.github.unlatched.testing;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.security.ProtectionDomain;
import java.util.HashSet;
import java.util.Set;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Rewrites the library's methods in this JVM, so that they report to {@link Steps}. */
final class StepMarker extends MethodVisitor {
  private static final String OWNER = "io/github/unlatched/testing/Steps";

  private final Set<String> volatiles;

  private StepMarker(MethodVisitor next, Set<String> volatiles) {
    super(Opcodes.ASM9, next);
    this.volatiles = volatiles;
  }

  /** The transformer stays, so that it also marks each mutant that takes the place of a class. */
  static void install() {
    Set<Class<?>> classes = new HashSet<>();
    Set<String> volatiles = new HashSet<>();
    Instrumentation agent = ByteBuddyAgent.install();
    try {
      for (String name : Library.classNames()) {
        // This also initializes it: a thread held inside an initializer would block the others.
        Class<?> type = Class.forName(name);
        classes.add(type);
        for (Field field : type.getDeclaredFields()) {
          if (Modifier.isVolatile(field.getModifiers())) {
            volatiles.add(name.replace('.', '/') + "." + field.getName());
          }
        }
      }
      agent.addTransformer(
          new ClassFileTransformer() {
            @Override
            public byte[] transform(
                ClassLoader loader,
                String name,
                Class<?> old,
                ProtectionDomain domain,
                byte[] code) {
              return classes.contains(old) ? rewrite(code, volatiles) : null;
            }
          },
          true);
      agent.retransformClasses(classes.toArray(new Class<?>[0]));
    } catch (ClassNotFoundException | UnmodifiableClassException e) {
      throw new AssertionError(e);
    }
  }

  private static byte[] rewrite(byte[] code, Set<String> volatiles) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    ClassVisitor marker =
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String type, String signature, String[] thrown) {
            return new StepMarker(
                super.visitMethod(access, name, type, signature, thrown), volatiles);
          }
        };
    try {
      new ClassReader(code).accept(marker, 0);
      return writer.toByteArray();
    } catch (RuntimeException e) {
      Faults.note(e); // The JVM would drop it, and leave the class unmarked.
      throw e;
    }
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

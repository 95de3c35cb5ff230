package io.github.unlatched.testing;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Generates a subclass that overrides every public method to log its calls. For one thread. */
public final class LoggingSubclass {
  private static final String SELF = Type.getInternalName(LoggingSubclass.class);
  private static final int NOT_OVERRIDABLE = Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;
  private static final Map<Class<?>, Class<?>> GENERATED = new HashMap<>();
  private static final List<String> LOG = new ArrayList<>();

  private LoggingSubclass() {}

  public static Class<?> of(Class<?> parent) {
    return GENERATED.computeIfAbsent(parent, LoggingSubclass::generate);
  }

  /** Returns the calls since the last time, each as its name and number of arguments. */
  public static List<String> takeLog() {
    List<String> calls = List.copyOf(LOG);
    LOG.clear();
    return calls;
  }

  /** What the overrides call. */
  public static void note(String call) {
    LOG.add(call);
  }

  private static Class<?> generate(Class<?> parent) {
    String parentName = Type.getInternalName(parent);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    String name = SELF + "Of" + parent.getSimpleName();
    writer.visit(Opcodes.V11, Opcodes.ACC_PUBLIC | Opcodes.ACC_SUPER, name, null, parentName, null);
    for (Constructor<?> constructor : parent.getConstructors()) {
      override(writer, parentName, "<init>", Type.getType(constructor));
    }
    for (Method method : parent.getMethods()) {
      if ((method.getModifiers() & NOT_OVERRIDABLE) == 0 && !method.isBridge()) {
        override(writer, parentName, method.getName(), Type.getType(method));
      }
    }
    try {
      return MethodHandles.lookup().defineClass(writer.toByteArray());
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  private static void override(ClassWriter writer, String parent, String name, Type type) {
    MethodVisitor code =
        writer.visitMethod(Opcodes.ACC_PUBLIC, name, type.getDescriptor(), null, null);
    if (!name.equals("<init>")) {
      code.visitLdcInsn(name + "/" + type.getArgumentTypes().length);
      code.visitMethodInsn(Opcodes.INVOKESTATIC, SELF, "note", "(Ljava/lang/String;)V", false);
    }
    code.visitVarInsn(Opcodes.ALOAD, 0);
    int slot = 1;
    for (Type argument : type.getArgumentTypes()) {
      code.visitVarInsn(argument.getOpcode(Opcodes.ILOAD), slot);
      slot += argument.getSize();
    }
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, name, type.getDescriptor(), false);
    code.visitInsn(type.getReturnType().getOpcode(Opcodes.IRETURN));
    code.visitMaxs(0, 0);
  }
}

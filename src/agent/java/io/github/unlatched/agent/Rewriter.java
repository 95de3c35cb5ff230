package io.github.unlatched.agent;

import java.lang.invoke.LambdaMetafactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Has one class make adapters where it made skip lists. Types stay as they are, since an adapter is
 * a skip list; so do the class's members, and with them its serial form.
 */
final class Rewriter {
  static final String SKIP_LIST = "java/util/concurrent/ConcurrentSkipList";

  private static final Map<String, String> ADAPTERS =
      Map.of(
          SKIP_LIST + "Map", Type.getInternalName(MapAdapter.class),
          SKIP_LIST + "Set", Type.getInternalName(SetAdapter.class));

  /** Where it has swapped, and where it has not and why. */
  final List<String> swapped = new ArrayList<>();

  final List<String> left = new ArrayList<>();

  private final ClassReader reader;

  Rewriter(byte[] code) {
    reader = new ClassReader(code);
  }

  String className() {
    return reader.getClassName().replace('/', '.');
  }

  /** Returns the new code, or null if the class has nothing to swap. */
  byte[] rewrite() {
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String type, String signature, String[] exceptions) {
            return new Sites(name, super.visitMethod(access, name, type, signature, exceptions));
          }
        },
        0);
    String superName = reader.getSuperName();
    if (superName != null && ADAPTERS.containsKey(superName)) {
      left.add(className() + ": it extends " + simpleName(superName));
    }
    return swapped.isEmpty() ? null : writer.toByteArray();
  }

  private static String simpleName(String type) {
    return type.substring(type.lastIndexOf('/') + 1);
  }

  /** The places in one method that make a skip list. */
  private final class Sites extends MethodVisitor {
    private final String method;
    private int line;

    /** How many objects of the class's own superclass still await their constructors. */
    private int unfinished;

    Sites(String method, MethodVisitor next) {
      super(Opcodes.ASM9, next);
      this.method = method;
    }

    @Override
    public void visitLineNumber(int number, Label start) {
      line = number;
      super.visitLineNumber(number, start);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
      boolean swaps = opcode == Opcodes.NEW && ADAPTERS.containsKey(type);
      if (swaps) {
        swapped.add("new " + simpleName(type) + here());
        unfinished += mayBeSuperCall(type) ? 1 : 0;
      }
      super.visitTypeInsn(opcode, swaps ? ADAPTERS.get(type) : type);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String type, boolean isInterface) {
      boolean swaps = name.equals("<init>") && ADAPTERS.containsKey(owner);
      if (swaps && mayBeSuperCall(owner)) {
        swaps = unfinished > 0;
        unfinished -= swaps ? 1 : 0;
      }
      super.visitMethodInsn(opcode, swaps ? ADAPTERS.get(owner) : owner, name, type, isInterface);
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String type, Handle factory, Object... given) {
      Object[] arguments = given.clone();
      if (factory.getOwner().equals(Type.getInternalName(LambdaMetafactory.class))) {
        arguments[1] = swap((Handle) arguments[1], isSerializable(arguments));
      }
      super.visitInvokeDynamicInsn(name, type, factory, arguments);
    }

    private Handle swap(Handle target, boolean isSerializable) {
      String adapter = ADAPTERS.get(target.getOwner());
      if (adapter == null || target.getTag() != Opcodes.H_NEWINVOKESPECIAL) {
        return target;
      }
      String place = simpleName(target.getOwner()) + "::new" + here();
      if (isSerializable) {
        if (!method.equals("$deserializeLambda$")) { // The compiler repeats each one there.
          left.add(place + ": it is serializable, and a stream would name the adapter");
        }
        return target;
      }
      swapped.add(place);
      return new Handle(target.getTag(), adapter, target.getName(), target.getDesc(), false);
    }

    /** Only {@code altMetafactory} has a fourth argument, its flags. */
    private boolean isSerializable(Object[] arguments) {
      return arguments.length > 3
          && ((int) arguments[3] & LambdaMetafactory.FLAG_SERIALIZABLE) != 0;
    }

    private boolean mayBeSuperCall(String type) {
      return method.equals("<init>") && type.equals(reader.getSuperName());
    }

    private String here() {
      return " in " + className() + "." + method + (line == 0 ? "" : ", line " + line);
    }
  }
}

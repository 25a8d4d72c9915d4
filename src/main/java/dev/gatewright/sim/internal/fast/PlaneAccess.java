package dev.gatewright.sim.internal.fast;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * How generated loops read and write a word of a plane. On Java 17 the remains of range checks make
 * a loop over more than four arrays too big to vectorize, so there the loops check each length once
 * and use {@code sun.misc.Unsafe}. Newer Java warns about that class and does not need it.
 */
final class PlaneAccess implements Opcodes {
  private static final String UNSAFE_TYPE = "sun/misc/Unsafe";
  private static final int LAST_JAVA_WITH_UNSAFE = 23;

  /** Generated code reads this. */
  static final @Nullable Object UNSAFE = findUnsafe();

  private PlaneAccess() {}

  /** Pushes what {@link #load} and {@link #store} need to find a word. */
  static void pushPlace(MethodVisitor out, int arrayVariable, int wordVariable) {
    if (UNSAFE != null) {
      String owner = Type.getInternalName(PlaneAccess.class);
      out.visitFieldInsn(GETSTATIC, owner, "UNSAFE", "Ljava/lang/Object;");
      out.visitTypeInsn(CHECKCAST, UNSAFE_TYPE);
    }
    out.visitVarInsn(ALOAD, arrayVariable);
    out.visitVarInsn(ILOAD, wordVariable);
    if (UNSAFE != null) {
      out.visitInsn(I2L);
      out.visitInsn(ICONST_3);
      out.visitInsn(LSHL);
      out.visitFieldInsn(GETSTATIC, UNSAFE_TYPE, "ARRAY_LONG_BASE_OFFSET", "I");
      out.visitInsn(I2L);
      out.visitInsn(LADD);
    }
  }

  static void load(MethodVisitor out) {
    if (UNSAFE == null) {
      out.visitInsn(LALOAD);
    } else {
      out.visitMethodInsn(INVOKEVIRTUAL, UNSAFE_TYPE, "getLong", "(Ljava/lang/Object;J)J", false);
    }
  }

  static void store(MethodVisitor out) {
    if (UNSAFE == null) {
      out.visitInsn(LASTORE);
    } else {
      out.visitMethodInsn(INVOKEVIRTUAL, UNSAFE_TYPE, "putLong", "(Ljava/lang/Object;JJ)V", false);
    }
  }

  private static @Nullable Object findUnsafe() {
    if (Runtime.version().feature() > LAST_JAVA_WITH_UNSAFE) {
      return null;
    }
    try {
      Field instance = Class.forName(UNSAFE_TYPE.replace('/', '.')).getDeclaredField("theUnsafe");
      return instance.trySetAccessible() ? instance.get(null) : null;
    } catch (ReflectiveOperationException absent) {
      return null;
    }
  }
}

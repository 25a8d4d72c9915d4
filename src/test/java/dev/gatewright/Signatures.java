package dev.gatewright;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What users' code can depend on in a type, as one line for each promise. */
final class Signatures {
  /** What the language gives every enum, record or class. */
  private static final Set<String> IMPLIED =
      Set.of("equals(Object)", "hashCode()", "toString()", "values()", "valueOf(String)");

  private Signatures() {}

  static Stream<String> of(Class<?> type) {
    List<String> lines = new ArrayList<>(List.of(kind(type)));
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .map(Type::getTypeName)
        .filter(name -> !name.matches("java\\.lang\\.(Object|Record|Enum<.*)"))
        .forEach(name -> lines.add("is a " + name));
    visible(type.getDeclaredFields()).map(Signatures::field).forEach(lines::add);
    visible(type.getDeclaredMethods())
        .filter(method -> !IMPLIED.contains(shortened(call(method))))
        .map(Signatures::method)
        .forEach(lines::add);
    if (!isReturned(type)) {
      visible(type.getDeclaredConstructors()).map(Signatures::constructor).forEach(lines::add);
    }
    return lines.stream().map(line -> shortened(type.getName() + ": " + line));
  }

  private static boolean isReturned(Class<?> type) {
    return type != null
        && (type.isAnnotationPresent(Returned.class) || isReturned(type.getEnclosingClass()));
  }

  private static String kind(Class<?> type) {
    if (type.isInterface()) {
      return type.isSealed() ? "sealed interface" : "interface";
    } else if (type.isEnum() || type.isRecord()) {
      return type.isEnum() ? "enum" : "record";
    }
    return Modifier.isFinal(type.getModifiers()) ? "final class" : "class";
  }

  private static <M extends Member> Stream<M> visible(M[] members) {
    return Stream.of(members)
        .filter(member -> (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
        .filter(member -> !member.isSynthetic());
  }

  /** The compiler copies a primitive constant into its users, so its value is a promise too. */
  private static String field(Field field) {
    String line = field.getName() + " -> " + field.getGenericType().getTypeName();
    try {
      return field.getType().isPrimitive() ? line + " = " + field.get(null) : line;
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String method(Method method) {
    String modifiers =
        Modifier.toString(method.getModifiers() & (Modifier.STATIC | Modifier.ABSTRACT));
    String line = call(method) + " -> " + method.getGenericReturnType().getTypeName();
    return modifiers.isEmpty() ? line : line + ", " + modifiers;
  }

  private static String call(Method method) {
    return method.getName() + parameters(method.toGenericString());
  }

  private static String constructor(Constructor<?> constructor) {
    return "new" + parameters(constructor.toGenericString());
  }

  /** The parameter types, and any checked exceptions. */
  private static String parameters(String declaration) {
    return declaration.substring(declaration.indexOf('(')).replaceAll(", ?", ", ");
  }

  private static String shortened(String line) {
    return line.replaceAll("dev\\.gatewright\\.|java\\.([a-z]+\\.)+", "").replace('$', '.');
  }
}

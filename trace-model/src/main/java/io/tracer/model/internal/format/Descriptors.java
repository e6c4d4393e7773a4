package io.tracer.model.internal.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Turns the JVM's type notation into the names that source code uses. */
public final class Descriptors {
  private static final String PRIMITIVE_CODES = "ZBCSIJFDV";
  private static final String[] PRIMITIVES = {
    "boolean", "byte", "char", "short", "int", "long", "float", "double", "void"
  };

  private Descriptors() {}

  /** Returns {@code (int,java.lang.String[])} for {@code (I[Ljava/lang/String;)V}. */
  public static String parameters(String descriptor) {
    List<String> types = types(descriptor);
    return "(" + String.join(",", types.subList(0, types.size() - 1)) + ")";
  }

  public static String returnType(String descriptor) {
    List<String> types = types(descriptor);
    return types.get(types.size() - 1);
  }

  /** Returns {@code int[]} for {@code [I}, and {@code a.B} for {@code a/B}. */
  public static String className(String internalName) {
    return internalName.startsWith("[") ? returnType(internalName) : internalName.replace('/', '.');
  }

  /** Returns {@code int} for {@code I}. */
  public static String primitive(char code) {
    return PRIMITIVES[PRIMITIVE_CODES.indexOf(code)];
  }

  /** Lists the parameter types and then the result. Never empty, whatever the input. */
  private static List<String> types(String descriptor) {
    List<String> types = new ArrayList<>();
    StringBuilder brackets = new StringBuilder();
    int i = 0;
    while (i < descriptor.length()) {
      char code = descriptor.charAt(i++);
      int primitive = PRIMITIVE_CODES.indexOf(code);
      int end = code == 'L' ? descriptor.indexOf(';', i) : -1;
      if (code == '[') {
        brackets.append("[]");
      } else if (end >= 0) {
        types.add(descriptor.substring(i, end).replace('/', '.') + brackets);
        brackets.setLength(0);
        i = end + 1;
      } else if (primitive >= 0) {
        types.add(PRIMITIVES[primitive] + brackets);
        brackets.setLength(0);
      }
    }
    return types.isEmpty() ? Collections.singletonList(descriptor) : types;
  }
}

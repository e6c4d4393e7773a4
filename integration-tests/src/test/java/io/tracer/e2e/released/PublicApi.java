package io.tracer.e2e.released;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists what other programs can compile against in a jar, one line for each class and member. */
final class PublicApi {
  private static final String OUR_CLASSES = "io\\.tracer\\.(model|converter)\\.[^.]+";
  private static final String OPENXES_CLASSES = "org\\.deckfour\\.[^$]+";

  private PublicApi() {}

  static Set<String> of(Path jar) throws IOException, ClassNotFoundException {
    Set<String> api = new TreeSet<>();
    URL[] onlyTheJar = {jar.toUri().toURL()};
    try (URLClassLoader loader =
        new URLClassLoader(onlyTheJar, ClassLoader.getPlatformClassLoader())) {
      for (String name : classNames(jar)) {
        if (name.matches(OUR_CLASSES)) {
          describe(Class.forName(name, false, loader), api);
        } else if (name.matches(OPENXES_CLASSES)) {
          // By name only: the members are not ours to change, but shading could drop a class.
          api.add(name);
        }
      }
    }
    return api;
  }

  private static List<String> classNames(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.stream()
          .map(JarEntry::getName)
          .filter(name -> name.endsWith(".class"))
          .map(name -> name.replaceFirst("\\.class$", "").replace('/', '.'))
          .toList();
    }
  }

  private static void describe(Class<?> type, Set<String> api) {
    if (!Modifier.isPublic(type.getModifiers())) {
      return;
    }
    String name = type.getName();
    api.add(name + (type.isInterface() ? " is an interface" : " is a class"));
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .forEach(parent -> api.add(name + " extends " + parent.getTypeName()));
    for (Field field : type.getFields()) {
      api.add(name + " " + field.getName() + result(field.getGenericType(), field.getModifiers()));
    }
    Stream.of(type.getConstructors()).forEach(each -> api.add(name + " new" + parameters(each)));
    for (Method method : type.getMethods()) {
      if (!method.getDeclaringClass().getName().startsWith("java.")) {
        String result = result(method.getGenericReturnType(), method.getModifiers());
        api.add(name + " " + method.getName() + parameters(method) + result);
      }
    }
    if (type.isInterface()) {
      // Whoever implements the interface breaks if it gains a method without a default.
      api.add(name + " is implemented with " + abstractMethods(type));
    }
  }

  private static String result(Type type, int modifiers) {
    return ": " + type.getTypeName() + (Modifier.isStatic(modifiers) ? ", static" : "");
  }

  private static String parameters(Executable member) {
    String thrown = names(member.getGenericExceptionTypes());
    return "("
        + names(member.getGenericParameterTypes())
        + ")"
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
  }

  private static List<String> abstractMethods(Class<?> type) {
    return Stream.of(type.getMethods())
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .map(Method::getName)
        .sorted()
        .toList();
  }
}

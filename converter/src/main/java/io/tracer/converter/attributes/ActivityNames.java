package io.tracer.converter.attributes;

import io.tracer.converter.log.Method;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Names methods like {@code Clerk.handle}, and at more length only where two would collide. */
final class ActivityNames {
  private final Map<String, String> byLabel = new HashMap<>();

  /** Takes the methods of a log. Those with the same label are one activity. */
  ActivityNames(Collection<Method> methods) {
    Map<String, Method> distinct = new HashMap<>();
    methods.forEach(method -> distinct.put(method.label(), method));
    for (List<Method> namesakes : groups(distinct.values(), ActivityNames::shortest)) {
      Collection<List<Method>> classes = groups(namesakes, Method::className);
      for (List<Method> overloads : classes) {
        Method any = overloads.get(0);
        nameOverloads(
            classes.size() == 1 ? shortest(any) : any.className() + "." + any.name(), overloads);
      }
    }
  }

  String of(Method method) {
    return Objects.requireNonNull(byLabel.get(method.label()));
  }

  private void nameOverloads(String name, List<Method> overloads) {
    for (List<Method> alike : groups(overloads, ActivityNames::shortParameters)) {
      for (Method method : alike) {
        String parameters = alike.size() == 1 ? shortParameters(method) : parameters(method);
        byLabel.put(method.label(), overloads.size() == 1 ? name : name + parameters);
      }
    }
  }

  private static String shortest(Method method) {
    return method.isNamedInWords() ? method.name() : method.simpleClassName() + "." + method.name();
  }

  private static String parameters(Method method) {
    return Objects.requireNonNullElse(method.parameters(), "");
  }

  private static String shortParameters(Method method) {
    return parameters(method).replaceAll("[^(,]*\\.", "");
  }

  private static Collection<List<Method>> groups(
      Collection<Method> methods, Function<Method, String> key) {
    return methods.stream().collect(Collectors.groupingBy(key)).values();
  }
}

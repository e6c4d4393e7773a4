package io.tracer.converter.behaviour;

import io.tracer.converter.log.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Numbers methods by class, name and descriptor, so that the same method in several inputs is one.
 * A bridge differs from the method behind it in its return type, and so has its own number.
 * Behaviours that share these numbers can be compared.
 */
public final class MethodNumbers {
  /** Stands for a case, as if it were a method that makes the outermost calls. */
  public static final int CASES = 0;

  /** Stands for all methods beyond the limit. */
  public static final int OTHERS = 1;

  /** The first number of a real method. */
  public static final int FIRST = 2;

  /** {@code distinction} is the return type, or for a step the other party. */
  private record Signature(String label, @Nullable String distinction, String application) {}

  private record Known(Method method, int number) {}

  private final List<Method> methods = new ArrayList<>();
  private final Map<Signature, Integer> bySignature = new HashMap<>();
  private final int limit;
  private @Nullable Known[] byIndex = new Known[1024];

  /** {@code limit} is how many methods are told apart. */
  public MethodNumbers(int limit) {
    this.limit = limit;
  }

  public int numberOf(Method method) {
    if (method.index() >= byIndex.length) {
      byIndex = Arrays.copyOf(byIndex, 2 * method.index());
    }
    Known known = byIndex[method.index()];
    // An index is unique only within one log.
    if (known == null || known.method != method) {
      known = new Known(method, lookUp(method));
      byIndex[method.index()] = known;
    }
    return known.number;
  }

  /** Returns null for {@link #CASES} and {@link #OTHERS}. */
  public @Nullable Method method(int number) {
    return number < FIRST ? null : methods.get(number - FIRST);
  }

  /** Returns one more than the highest number so far. */
  public int size() {
    return FIRST + methods.size();
  }

  private int lookUp(Method method) {
    Signature signature =
        new Signature(
            method.label(),
            method.isStep() ? method.className() : method.returnType(),
            method.application());
    Integer number = bySignature.get(signature);
    if (number != null) {
      return number;
    }
    if (methods.size() == limit) {
      return OTHERS;
    }
    bySignature.put(signature, size());
    methods.add(method);
    return size() - 1;
  }
}

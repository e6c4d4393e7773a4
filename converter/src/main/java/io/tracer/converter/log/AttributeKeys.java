package io.tracer.converter.log;

import io.tracer.model.internal.facts.CallAttribute;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The keys that hooks have given to the calls or to the cases of a log, each with one type. */
public final class AttributeKeys {
  private final SortedMap<String, Boolean> isNumber = new TreeMap<>();

  public void add(CallAttribute attribute) {
    isNumber.merge(attribute.key, attribute.isNumber, Boolean::logicalAnd);
  }

  /** Returns them in alphabetical order. */
  public Set<String> names() {
    return isNumber.keySet();
  }

  /** A column has one type, so a key that has a text anywhere is a text everywhere. */
  public boolean isNumber(String key) {
    return isNumber.getOrDefault(key, false);
  }
}

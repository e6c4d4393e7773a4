package io.tracer.model.internal.read;

import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.input.LineReader;
import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.text.Messages;
import io.tracer.model.internal.text.Units;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the {@code RO} and {@code KV} lines, which give calls their roles and attributes. */
final class RoleLines {
  /** Each key is a column of a table, and each role a row of a summary. */
  private static final int MAX_WORDS = 1000;

  private final Map<String, String> words = new HashMap<>();

  /** Returns the call's roles with the line's. */
  List<Role> addRole(List<Role> earlier, LineReader line) throws TraceException {
    List<Role> roles = new ArrayList<>(earlier);
    Role role = new Role(word(line, 2), Role.Basis.of(line.text(3)));
    roles.removeIf(other -> other.name.equals(role.name));
    roles.add(role);
    return roles;
  }

  /** Returns the call's attributes with the line's, which replaces one of the same key. */
  List<CallAttribute> addAttribute(List<CallAttribute> earlier, LineReader line)
      throws TraceException {
    if (!CallAttribute.isKey(line.text(3))) {
      throw line.fault(Messages.quote(line.text(3)) + " is not a key like http.route");
    }
    String key = word(line, 3);
    boolean isNumber = line.text(4).equals(CallAttribute.NUMBER);
    String value = isNumber ? Long.toString(line.number(5)) : line.text(5);
    return CallAttribute.merged(
        earlier, Collections.singletonList(new CallAttribute(key, value, isNumber)));
  }

  private String word(LineReader line, int field) throws TraceException {
    String text = line.text(field);
    if (words.size() == MAX_WORDS && !words.containsKey(text)) {
      throw line.fault("more than the limit of " + Units.count(MAX_WORDS) + " roles and keys");
    }
    return words.computeIfAbsent(text, same -> same);
  }
}

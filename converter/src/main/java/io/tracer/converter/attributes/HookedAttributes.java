package io.tracer.converter.attributes;

import io.tracer.converter.log.AttributeKeys;
import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.Contents;
import io.tracer.model.internal.facts.CallAttribute;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The roles and attributes that the agent's libraries gave to calls, whatever their keys are. */
public final class HookedAttributes {
  /** Begins the name of a table's column that belongs to the case. */
  public static final String OF_CASE = "case:";

  private HookedAttributes() {}

  /** Returns the case's attributes in the order of their keys, with null for each that it lacks. */
  public static List<@Nullable Attribute> ofCase(Case each, Contents contents, String prefix) {
    List<@Nullable Attribute> cells = new ArrayList<>();
    for (String key : contents.caseKeys().names()) {
      cells.add(
          each.attributes().stream()
              .filter(attribute -> attribute.key.equals(key))
              .findFirst()
              .map(attribute -> typed(prefix, attribute, contents.caseKeys()))
              .orElse(null));
    }
    return cells;
  }

  /** Tells whether a table's column holds a hooked attribute that is a number. */
  public static boolean isNumber(String column, Contents contents) {
    return column.startsWith(OF_CASE)
        ? contents.caseKeys().isNumber(column.substring(OF_CASE.length()))
        : contents.callKeys().isNumber(column);
  }

  static void add(List<EventPart> event, List<CallAttribute> attributes, Contents contents) {
    for (int i = 0; i < attributes.size(); i++) {
      event.add(typed("", attributes.get(i), contents.callKeys()));
    }
  }

  static List<String> columns(CaseLog log) {
    List<String> columns = new ArrayList<>();
    if (log.contents().hasRoles() || log.isPartOfDataSet()) {
      columns.add(Key.ROLE.name());
    }
    columns.addAll(log.contents().callKeys().names());
    return columns;
  }

  private static Attribute typed(String prefix, CallAttribute attribute, AttributeKeys keys) {
    Key key = new Key(prefix + attribute.key);
    return keys.isNumber(attribute.key)
        ? key.number(Long.parseLong(attribute.value))
        : key.text(attribute.value);
  }
}

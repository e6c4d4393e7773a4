package io.tracer.converter.attributes;

import io.tracer.converter.log.Datum;
import java.util.ArrayList;
import java.util.List;

/** Arguments and results as plain attributes, for readers that take no lists and no nesting. */
final class FlatValues {
  private static final Key RESULT_TYPE = new Key("returnValueType");

  private FlatValues() {}

  static void addArguments(List<EventPart> event, List<Datum> arguments) {
    for (int i = 1; i <= arguments.size(); i++) {
      event.add(new Attribute.Text("param" + i, arguments.get(i - 1).text()));
      event.add(new Attribute.Text("param" + i + "Type", arguments.get(i - 1).type()));
    }
  }

  static void addResult(List<EventPart> event, Datum result) {
    event.add(Key.RETURN_VALUE.text(result.text()));
    event.add(RESULT_TYPE.text(result.type()));
  }

  static List<String> columns(int maxArguments) {
    List<String> columns = new ArrayList<>();
    for (int i = 1; i <= maxArguments; i++) {
      columns.addAll(List.of("param" + i, "param" + i + "Type"));
    }
    columns.addAll(List.of(Key.RETURN_VALUE.name(), RESULT_TYPE.name()));
    return columns;
  }
}

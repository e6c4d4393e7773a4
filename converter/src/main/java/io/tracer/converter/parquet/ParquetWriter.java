package io.tracer.converter.parquet;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.attributes.Attribute;
import io.tracer.converter.attributes.AttributeGroup;
import io.tracer.converter.attributes.EventMapping;
import io.tracer.converter.attributes.EventPart;
import io.tracer.converter.attributes.HookedAttributes;
import io.tracer.converter.attributes.Key;
import io.tracer.converter.attributes.Profile;
import io.tracer.converter.json.ValuesJson;
import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.Contents;
import io.tracer.converter.log.LogWriter;
import io.tracer.converter.text.Notation;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.parquet.format.Type;

/** Writes one row per event, with the columns of the CSV and a type for each. */
public record ParquetWriter(Profile profile) implements LogWriter {
  @Override
  public void write(CaseLog log, OutputStream stream) throws IOException {
    try (EventMapping mapping = EventMapping.of(log, profile)) {
      Iterator<Case> cases = log.cases().iterator();
      Case each = cases.hasNext() ? cases.next() : null;
      Rows rows = new Rows(stream, mapping.tableColumns(each, log.contents()), log.contents());
      for (; each != null; each = cases.hasNext() ? cases.next() : null) {
        rows.addCase(each, mapping.eventsOf(each));
      }
      rows.table.finish();
    }
  }

  private record Cell(int column, Object value) {}

  /** Turns attributes into the cells of a table. */
  private static final class Rows {
    private final ParquetTable table;
    private final Contents contents;
    private final Map<String, Integer> columns = new HashMap<>();

    Rows(OutputStream stream, List<String> names, Contents contents) throws IOException {
      this.contents = contents;
      table =
          new ParquetTable(
              stream,
              names,
              name ->
                  HookedAttributes.isNumber(name, contents)
                      ? ColumnType.RECURRING_NUMBER
                      : ColumnType.of(name));
      names.forEach(name -> columns.put(name, columns.size()));
    }

    void addCase(Case each, Iterator<List<EventPart>> events) throws IOException {
      List<Attribute> ofCase = new ArrayList<>();
      ofCase.add(new Attribute.Text("case:concept:name", each.name()));
      ofCase.add(new Attribute.Flag("case:incomplete", each.incomplete()));
      each.subject().forEach((key, text) -> ofCase.add(new Attribute.Text("case:" + key, text)));
      HookedAttributes.ofCase(each, contents, HookedAttributes.OF_CASE).stream()
          .filter(Objects::nonNull)
          .forEach(ofCase::add);
      Cell[] caseCells = cellsOf(ofCase);
      while (events.hasNext()) {
        setAll(caseCells);
        for (EventPart part : events.next()) {
          set(part);
        }
        table.endRow();
      }
    }

    private void set(EventPart part) throws IOException {
      if (part instanceof AttributeGroup group) {
        if (group.rendered == null) {
          group.rendered = cellsOf(group.attributes());
        }
        setAll((Cell[]) group.rendered);
        return;
      }
      Cell cell = cellOf((Attribute) part);
      table.set(cell.column, cell.value);
      if (part instanceof Attribute.TypedValue typed) {
        set(Key.VALUE_TYPE.text(typed.value().type()));
      }
    }

    private void setAll(Cell[] cells) throws IOException {
      for (Cell cell : cells) {
        table.set(cell.column, cell.value);
      }
    }

    private Cell[] cellsOf(List<Attribute> attributes) throws IOException {
      Cell[] cells = new Cell[attributes.size()];
      for (int i = 0; i < cells.length; i++) {
        cells[i] = cellOf(attributes.get(i));
      }
      return cells;
    }

    private Cell cellOf(Attribute attribute) throws IOException {
      int column = requireNonNull(columns.get(attribute.key()), attribute.key());
      return new Cell(column, valueOf(attribute, table.typeOf(column).physical == Type.INT64));
    }

    /** XES has the ids of threads and objects as texts, and here they are numbers. */
    private static Object valueOf(Attribute attribute, boolean asNumber) throws IOException {
      if (attribute instanceof Attribute.WholeNumber number) {
        return number.value();
      } else if (attribute instanceof Attribute.Id id) {
        return asNumber ? (Object) id.number() : id.prefix() + id.number();
      } else if (attribute instanceof Attribute.Text text) {
        return asNumber ? (Object) Long.parseLong(text.value()) : text.value();
      } else if (attribute instanceof Attribute.MicroTime time) {
        return time.epochMicros();
      } else if (attribute instanceof Attribute.MilliTime time) {
        return time.epochMillis() * 1000;
      } else if (attribute instanceof Attribute.Flag flag) {
        return flag.value();
      } else if (attribute instanceof Attribute.Fraction fraction) {
        return Double.parseDouble(Notation.fraction(fraction.value()));
      } else if (attribute instanceof Attribute.TypedValue typed) {
        return typed.value().text();
      }
      return ValuesJson.of(((Attribute.TypedValues) attribute).values());
    }
  }
}

package io.tracer.converter.csv;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.attributes.Attribute;
import io.tracer.converter.attributes.AttributeGroup;
import io.tracer.converter.attributes.EventMapping;
import io.tracer.converter.attributes.EventPart;
import io.tracer.converter.attributes.HookedAttributes;
import io.tracer.converter.attributes.Key;
import io.tracer.converter.attributes.Profile;
import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.Contents;
import io.tracer.converter.log.LogWriter;
import io.tracer.converter.text.TextOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes one RFC 4180 row per event, with the keys of the XES as columns. */
public final class CsvWriter implements LogWriter {
  private static final byte[] EMPTY = {};

  private final Profile profile;
  private final Map<String, Integer> columns = new LinkedHashMap<>();

  /** A cell of a group, ready to be written. */
  private record RenderedCell(int column, byte[] bytes) {}

  /** The profiles for particular XES readers make no difference here. */
  public CsvWriter(Profile profile) {
    this.profile = profile == Profile.ACTIVITIES ? profile : Profile.STANDARD;
  }

  @Override
  public void write(CaseLog log, OutputStream stream) throws IOException {
    try (EventMapping mapping = EventMapping.of(log, profile)) {
      writeRows(new TextOutput(stream), log, mapping);
    }
  }

  private void writeRows(TextOutput out, CaseLog log, EventMapping mapping) throws IOException {
    columns.clear();
    mapping.columns().forEach(key -> columns.put(key, columns.size()));
    Iterator<Case> cases = log.cases().iterator();
    Case each = cases.hasNext() ? cases.next() : null;
    out.raw(String.join(",", mapping.tableColumns(each, log.contents()))).raw("\r\n");
    for (; each != null; each = cases.hasNext() ? cases.next() : null) {
      writeCase(out, each, mapping, log.contents());
    }
    out.flush();
  }

  private void writeCase(TextOutput out, Case each, EventMapping mapping, Contents contents)
      throws IOException {
    byte[] start = TextOutput.render(cells -> CsvCells.writeText(cells, each.name()));
    byte[] end =
        TextOutput.render(
            cells -> {
              cells.raw("," + each.incomplete());
              for (String value : each.subject().values()) {
                CsvCells.writeText(cells.raw(','), value);
              }
              for (Attribute cell : HookedAttributes.ofCase(each, contents, "")) {
                cells.raw(',');
                if (cell != null) {
                  CsvCells.write(cells, cell);
                }
              }
              cells.raw("\r\n");
            });
    // Each cell holds its bytes, or an attribute that is still to be written.
    Object[] row = new Object[columns.size()];
    for (Iterator<List<EventPart>> events = mapping.eventsOf(each); events.hasNext(); ) {
      Arrays.fill(row, EMPTY);
      for (EventPart part : events.next()) {
        place(row, part);
      }
      out.raw(start);
      for (Object cell : row) {
        if (cell instanceof byte[] bytes) {
          out.raw(',').raw(bytes);
        } else {
          CsvCells.write(out.raw(','), (Attribute) cell);
        }
      }
      out.raw(end);
    }
  }

  private void place(Object[] row, EventPart part) throws IOException {
    if (part instanceof AttributeGroup group) {
      for (RenderedCell cell : cells(group)) {
        row[cell.column] = cell.bytes;
      }
      return;
    }
    row[column(((Attribute) part).key())] = part;
    if (part instanceof Attribute.TypedValue typed) {
      place(row, Key.VALUE_TYPE.text(typed.value().type()));
    }
  }

  private RenderedCell[] cells(AttributeGroup group) throws IOException {
    if (group.rendered == null) {
      List<RenderedCell> cells = new ArrayList<>();
      for (Attribute attribute : group.attributes()) {
        byte[] bytes = TextOutput.render(out -> CsvCells.write(out, attribute));
        cells.add(new RenderedCell(column(attribute.key()), bytes));
      }
      group.rendered = cells.toArray(new RenderedCell[0]);
    }
    return (RenderedCell[]) group.rendered;
  }

  private int column(String key) {
    return requireNonNull(columns.get(key), key);
  }
}

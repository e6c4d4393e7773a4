package io.tracer.converter.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.Contents;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.LogWriter;
import io.tracer.converter.text.Escaping;
import io.tracer.converter.text.TextOutput;
import io.tracer.converter.xes.AttributeGroup;
import io.tracer.converter.xes.Attributes;
import io.tracer.converter.xes.EventMapper;
import io.tracer.converter.xes.Profile;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.deckfour.xes.model.XAttribute;
import org.deckfour.xes.model.XAttributeList;
import org.deckfour.xes.model.impl.XAttributeListImpl;
import org.deckfour.xes.model.impl.XAttributeLiteralImpl;

/** Writes one RFC 4180 row per event, with the keys of the standard XES profile as columns. */
final class CsvWriter implements LogWriter {
  private static final String LOCATION =
      "package class method paramSig returnSig isConstructor instanceId filename lineNr";
  private static final String VALUE_TYPE = "swevent:valueType";
  private static final Pattern NUMBER = Pattern.compile("-\\d+(\\.\\d+)?(E-?\\d+)?");
  private static final byte[] EMPTY = {};

  private final Map<String, Integer> columns = new LinkedHashMap<>();

  /** A group's cells, by column. */
  private record Cell(int column, byte[] bytes) {}

  @Override
  public void write(CaseLog log, OutputStream stream) throws IOException {
    TextOutput out = new TextOutput(stream);
    chooseColumns(log.contents());
    EventMapper mapper = new EventMapper(log, Profile.STANDARD);
    Iterator<Case> cases = log.cases().iterator();
    Case each = cases.hasNext() ? cases.next() : null;
    out.raw("case:concept:name,").raw(String.join(",", columns.keySet())).raw(",case:incomplete");
    for (String key : each == null ? Set.<String>of() : each.subject().keySet()) {
      out.raw(",case:").raw(key);
    }
    out.raw("\r\n");
    for (; each != null; each = cases.hasNext() ? cases.next() : null) {
      writeCase(out, each, mapper);
    }
    out.flush();
  }

  private void chooseColumns(Contents contents) {
    columns.clear();
    add("", "concept:name concept:instance lifecycle:transition time:timestamp org:resource");
    add("swevent:", "type threadId nanotime exThrown exCaught appName appTier appNode appSession");
    add("swevent:callee-", LOCATION);
    if (contents.hasCallSites()) {
      add("swevent:caller-", LOCATION);
    }
    if (contents.hasData()) {
      add("swevent:", "params returnValue valueType");
    }
    if (contents.hasSamples()) {
      add("swtelemetry:cpu", "TotalUser TotalKernel TotalIdle LoadUser LoadKernel");
      add("swtelemetry:", "threadTotal threadDaemon memoryUsed memoryTotal memoryLoad");
    }
    if (contents.hasInferred()) {
      add("", "inferred");
    }
  }

  private void add(String prefix, String keys) {
    for (String key : keys.split(" ", -1)) {
      columns.put(prefix + key, columns.size());
    }
  }

  private void writeCase(TextOutput out, Case each, EventMapper mapper) throws IOException {
    byte[] start = TextOutput.render(cells -> writeText(cells, each.name()));
    byte[] end =
        TextOutput.render(
            cells -> {
              cells.raw("," + each.incomplete());
              for (String value : each.subject().values()) {
                writeText(cells.raw(','), value);
              }
              cells.raw("\r\n");
            });
    Object[] row = new Object[columns.size()];
    for (LogEvent event : each.events()) {
      Arrays.fill(row, EMPTY);
      for (Object part : mapper.map(each.source(), event).parts()) {
        if (part instanceof AttributeGroup group) {
          for (Cell cell : cells(group)) {
            row[cell.column] = cell.bytes;
          }
        } else {
          place(row, (XAttribute) part);
        }
      }
      out.raw(start);
      for (Object cell : row) {
        if (cell instanceof byte[] bytes) {
          out.raw(',').raw(bytes);
        } else {
          writeCell(out.raw(','), (XAttribute) cell);
        }
      }
      out.raw(end);
    }
  }

  private void place(Object[] row, XAttribute attribute) {
    row[column(attribute.getKey())] = attribute;
    if (attribute.hasAttributes()) {
      row[column(VALUE_TYPE)] = requireNonNull(attribute.getAttributes().get(VALUE_TYPE));
    }
  }

  private Cell[] cells(AttributeGroup group) throws IOException {
    if (group.rendered == null) {
      List<Cell> cells = new ArrayList<>();
      for (XAttribute attribute : group.attributes()) {
        cells.add(
            new Cell(
                column(attribute.getKey()), TextOutput.render(out -> writeCell(out, attribute))));
      }
      group.rendered = cells.toArray(new Cell[0]);
    }
    return (Cell[]) group.rendered;
  }

  private int column(String key) {
    return requireNonNull(columns.get(key), key);
  }

  private static void writeCell(TextOutput out, XAttribute attribute) throws IOException {
    if (attribute instanceof XAttributeListImpl list) {
      writeText(out, new String(TextOutput.render(json -> writeParams(json, list)), UTF_8));
    } else if (attribute instanceof XAttributeLiteralImpl text) {
      writeText(out, text.getValue());
    } else {
      Attributes.writeValue(out, attribute, Escaping.CSV);
    }
  }

  private static void writeParams(TextOutput json, XAttributeList params) throws IOException {
    String separator = "";
    json.raw('[');
    for (XAttribute param : params.getCollection()) {
      json.raw(separator).raw("{\"value\":").json(param.toString());
      json.raw(",\"type\":").json(String.valueOf(param.getAttributes().get(VALUE_TYPE))).raw('}');
      separator = ",";
    }
    json.raw(']');
  }

  private static void writeText(TextOutput out, String text) throws IOException {
    boolean plain = true;
    for (int i = 0; plain && i < text.length(); i++) {
      char c = text.charAt(i);
      plain = c > ' ' && c != '"' && c != ',' && c != ';';
    }
    if (looksLikeFormula(text)) {
      out.raw("\"'").escaped(text, Escaping.CSV).raw('"');
    } else if (plain) {
      out.escaped(text, Escaping.CSV);
    } else {
      out.raw('"').escaped(text, Escaping.CSV).raw('"');
    }
  }

  /** Looks past apostrophes too, so that removing the one that guards is never ambiguous. */
  private static boolean looksLikeFormula(String text) {
    int at = 0;
    while (at < text.length() && " '\n".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at < text.length()
        && "=+-@\t\r".indexOf(text.charAt(at)) >= 0
        && !NUMBER.matcher(text).matches();
  }
}

package io.tracer.converter.xes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracer.converter.attributes.Attribute;
import io.tracer.converter.attributes.AttributeGroup;
import io.tracer.converter.attributes.EventPart;
import io.tracer.converter.text.Escaping;
import io.tracer.converter.text.Notation;
import io.tracer.converter.text.TextOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.deckfour.xes.classification.XEventClassifier;
import org.deckfour.xes.extension.XExtension;
import org.deckfour.xes.model.XAttributable;
import org.deckfour.xes.model.XAttribute;
import org.deckfour.xes.model.XAttributeBoolean;
import org.deckfour.xes.model.XAttributeContinuous;
import org.deckfour.xes.model.XAttributeDiscrete;
import org.deckfour.xes.model.XAttributeList;
import org.deckfour.xes.model.XAttributeMap;
import org.deckfour.xes.model.XAttributeTimestamp;
import org.deckfour.xes.model.XEvent;
import org.deckfour.xes.model.XLog;
import org.deckfour.xes.model.XTrace;
import org.deckfour.xes.model.impl.XAttributeContinuousImpl;
import org.deckfour.xes.model.impl.XAttributeDiscreteImpl;
import org.deckfour.xes.model.impl.XAttributeListImpl;
import org.deckfour.xes.model.impl.XAttributeLiteralImpl;
import org.deckfour.xes.model.impl.XAttributeTimestampImpl;
import org.deckfour.xes.out.XSerializer;

/**
 * Writes IEEE XES, one element a line. OpenXES's own serializer trims values, leaves line breaks
 * unescaped, omits {@code <values>} and drops a zero fraction from dates.
 */
public final class StreamingXesSerializer implements XSerializer {
  private static final int MAX_CACHED_KEYS = 2000;
  private static final byte[] EVENT = "<event>\n".getBytes(UTF_8);
  private static final byte[] EVENT_END = "</event>\n".getBytes(UTF_8);
  private static final byte[] VALUE_END = "\"/>\n".getBytes(UTF_8);

  private final Map<String, Opening> openings = new HashMap<>();

  /** An element up to its value. */
  private record Opening(String tag, byte[] bytes) {}

  @Override
  public String getName() {
    return "XES XML";
  }

  @Override
  public String getDescription() {
    return "XES XML, streamed";
  }

  @Override
  public String getAuthor() {
    return "trace2xes";
  }

  @Override
  public String[] getSuffices() {
    return new String[] {"xes"};
  }

  @Override
  public void serialize(XLog log, OutputStream stream) throws IOException {
    TextOutput out = new TextOutput(stream);
    out.raw("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    out.raw("<log xes.version=\"2.0\" xes.features=\"nested-attributes\">\n");
    writeDeclarations(out, log);
    writeSorted(out, log);
    for (XTrace trace : log) {
      out.raw("<trace>\n");
      writeSorted(out, trace);
      for (XEvent event : trace) {
        writeEvent(out.raw(EVENT), event);
        out.raw(EVENT_END);
      }
      out.raw("</trace>\n");
    }
    out.raw("</log>\n").flush();
  }

  private void writeDeclarations(TextOutput out, XLog log) throws IOException {
    List<XExtension> extensions = new ArrayList<>(log.getExtensions());
    extensions.sort(Comparator.comparing(XExtension::getPrefix));
    for (XExtension extension : extensions) {
      out.raw("<extension name=\"").escaped(extension.getName(), Escaping.XML);
      out.raw("\" prefix=\"").escaped(extension.getPrefix(), Escaping.XML);
      out.raw("\" uri=\"").escaped(extension.getUri().toString(), Escaping.XML).raw(VALUE_END);
    }
    writeAll(out.raw("<global scope=\"trace\">\n"), log.getGlobalTraceAttributes());
    writeAll(out.raw("</global>\n<global scope=\"event\">\n"), log.getGlobalEventAttributes());
    out.raw("</global>\n");
    for (XEventClassifier classifier : log.getClassifiers()) {
      String keys = String.join(" ", classifier.getDefiningAttributeKeys());
      out.raw("<classifier name=\"").escaped(classifier.name(), Escaping.XML);
      out.raw("\" keys=\"").escaped(keys, Escaping.XML).raw(VALUE_END);
    }
  }

  private void writeEvent(TextOutput out, XEvent event) throws IOException {
    if (!(event instanceof GroupedEvent grouped)) {
      writeSorted(out, event);
      return;
    }
    for (EventPart part : grouped.parts()) {
      if (part instanceof AttributeGroup group) {
        if (group.rendered == null) {
          group.rendered = TextOutput.render(shared -> writeGroup(shared, group));
        }
        out.raw((byte[]) group.rendered);
      } else {
        writeOwn(out, (Attribute) part);
      }
    }
  }

  private void writeGroup(TextOutput out, AttributeGroup group) throws IOException {
    for (Attribute attribute : group.attributes()) {
      writeOwn(out, attribute);
    }
  }

  /** The kinds that every event has take a short cut past OpenXES's objects. */
  private void writeOwn(TextOutput out, Attribute attribute) throws IOException {
    if (attribute instanceof Attribute.WholeNumber number) {
      out.raw(opening("int", number.key())).number(number.value());
    } else if (attribute instanceof Attribute.Id id) {
      out.raw(opening("string", id.key())).escaped(id.prefix(), Escaping.XML).number(id.number());
    } else if (attribute instanceof Attribute.Text text) {
      out.raw(opening("string", text.key())).escaped(text.value(), Escaping.XML);
    } else if (attribute instanceof Attribute.MicroTime time) {
      out.raw(opening("date", time.key())).raw(Notation.microDate(time.epochMicros()));
    } else {
      write(out, OpenXesAttributes.of(attribute));
      return;
    }
    out.raw(VALUE_END);
  }

  /** OpenXES's maps have no order, and the same input must give the same bytes. */
  private void writeSorted(TextOutput out, XAttributable holder) throws IOException {
    XAttributeMap attributes = holder.getAttributes();
    writeAll(out, attributes.size() < 2 ? attributes.values() : new TreeMap<>(attributes).values());
  }

  private void writeAll(TextOutput out, Collection<XAttribute> attributes) throws IOException {
    for (XAttribute attribute : attributes) {
      write(out, attribute);
    }
  }

  private void write(TextOutput out, XAttribute attribute) throws IOException {
    out.raw(opening(tag(attribute), attribute.getKey()));
    if (attribute instanceof XAttributeListImpl list) {
      writeAll(out.raw("\">\n<values>\n"), list.getCollection());
      out.raw("</values>\n</list>\n");
      return;
    }
    writeValue(out, attribute);
    if (attribute.hasAttributes()) {
      writeSorted(out.raw("\">\n"), attribute);
      out.raw("</").raw(tag(attribute)).raw(">\n");
    } else {
      out.raw(VALUE_END);
    }
  }

  /** Tests for classes rather than interfaces, which the JVM answers several times as fast. */
  private static void writeValue(TextOutput out, XAttribute attribute) throws IOException {
    if (attribute instanceof XAttributeDiscreteImpl number) {
      out.number(number.getValue());
    } else if (attribute instanceof XAttributeTimestampImpl date) {
      out.raw(Notation.date(date.getValueMillis()));
    } else if (attribute instanceof XAttributeContinuousImpl fraction) {
      out.raw(Notation.fraction(fraction.getValue()));
    } else {
      out.escaped(attribute.toString(), Escaping.XML);
    }
  }

  private byte[] opening(String tag, String key) throws IOException {
    Opening opening = openings.get(key);
    if (opening == null || !opening.tag.equals(tag)) {
      byte[] bytes =
          TextOutput.render(
              out ->
                  out.raw("<" + tag + " key=\"")
                      .escaped(key, Escaping.XML)
                      .raw(tag.equals("list") ? "" : "\" value=\""));
      opening = new Opening(tag, bytes);
      if (openings.size() < MAX_CACHED_KEYS) {
        openings.put(key, opening);
      }
    }
    return opening.bytes;
  }

  private static String tag(XAttribute attribute) {
    if (attribute.getClass() == XAttributeLiteralImpl.class) {
      return "string";
    } else if (attribute instanceof XAttributeList) {
      return "list";
    } else if (attribute instanceof XAttributeDiscrete) {
      return "int";
    } else if (attribute instanceof XAttributeContinuous) {
      return "float";
    } else if (attribute instanceof XAttributeBoolean) {
      return "boolean";
    }
    return attribute instanceof XAttributeTimestamp ? "date" : "string";
  }
}

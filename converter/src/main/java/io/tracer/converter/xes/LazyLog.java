package io.tracer.converter.xes;

import io.tracer.converter.attributes.Attribute;
import io.tracer.converter.attributes.EventMapping;
import io.tracer.converter.attributes.HookedAttributes;
import io.tracer.converter.attributes.Key;
import io.tracer.converter.attributes.Profile;
import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.Producer;
import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.deckfour.xes.classification.XEventAttributeClassifier;
import org.deckfour.xes.model.XAttribute;
import org.deckfour.xes.model.XAttributeMap;
import org.deckfour.xes.model.XEvent;
import org.deckfour.xes.model.XLog;
import org.deckfour.xes.model.XTrace;
import org.deckfour.xes.model.impl.XAttributeMapImpl;
import org.deckfour.xes.model.impl.XEventImpl;
import org.deckfour.xes.model.impl.XLogImpl;
import org.deckfour.xes.model.impl.XTraceImpl;

/**
 * An OpenXES log whose traces and events are made as they are iterated, once. It has no other
 * access.
 */
@SuppressWarnings("serial") // Serializable only because OpenXES's classes extend ArrayList.
public final class LazyLog extends XLogImpl implements Closeable {
  private final CaseLog log;
  private final EventMapping mapping;

  private LazyLog(CaseLog log, Profile profile) throws IOException {
    super(new XAttributeMapImpl());
    this.log = log;
    this.mapping = EventMapping.of(log, profile);
  }

  public static LazyLog of(CaseLog cases, Profile profile) throws IOException {
    LazyLog log = new LazyLog(cases, profile);
    log.getExtensions().addAll(Extensions.ALWAYS);
    if (cases.contents().hasSamples()) {
      log.getExtensions().add(Extensions.SOFTWARE_TELEMETRY);
    }
    if (cases.sources().stream().anyMatch(source -> source.services() != null)) {
      log.getExtensions().add(Extensions.SOFTWARE_COMMUNICATION);
    }
    if (profile == Profile.STATECHART) {
      log.getExtensions().addAll(List.of(Extensions.LOCATION, Extensions.RUNTIME));
    }
    addAll(log.getGlobalTraceAttributes(), List.of(Key.NAME.text(""), Key.INCOMPLETE.flag(false)));
    addAll(log.getGlobalEventAttributes(), log.mapping.globals());
    log.classify("Event Name", Key.NAME.name());
    log.classify("Event Name and Transition", Key.NAME.name(), Key.TRANSITION.name());
    if (profile != Profile.ACTIVITIES) {
      log.classify("Event Name and Type", Key.NAME.name(), Key.TYPE.name());
    }
    log.classify("Class", "swevent:callee-package", "swevent:callee-class");
    log.classify("Resource", Key.RESOURCE.name());
    String apps =
        cases.sources().stream()
            .map(source -> source.labels().app())
            .filter(Objects::nonNull)
            .distinct()
            .collect(Collectors.joining(", "));
    if (!apps.isEmpty()) {
      put(log.getAttributes(), Key.NAME.text(apps));
    }
    put(log.getAttributes(), new Key("lifecycle:model").text("standard"));
    put(log.getAttributes(), new Key("swevent:hasData").flag(cases.contents().hasData()));
    put(
        log.getAttributes(),
        new Key("swevent:hasException").flag(cases.contents().hasExceptions()));
    return log;
  }

  @Override
  public Iterator<XTrace> iterator() {
    return Producer.map(log.cases().iterator(), LazyTrace::new);
  }

  @Override
  public void close() throws IOException {
    mapping.close();
  }

  /** Returns an ordinary log, in which no two events share an attribute. */
  public XLog inMemory() {
    XLog copy = new XLogImpl(getAttributes());
    copy.getExtensions().addAll(getExtensions());
    copy.getClassifiers().addAll(getClassifiers());
    copy.getGlobalTraceAttributes().addAll(getGlobalTraceAttributes());
    copy.getGlobalEventAttributes().addAll(getGlobalEventAttributes());
    for (XTrace trace : this) {
      XTrace events = new XTraceImpl(trace.getAttributes());
      for (XEvent event : trace) {
        events.add(new XEventImpl(event.getAttributes()));
      }
      copy.add(events);
    }
    return copy;
  }

  private void classify(String name, String... keys) {
    getClassifiers().add(new XEventAttributeClassifier(name, keys));
  }

  private static void put(XAttributeMap map, Attribute attribute) {
    map.put(attribute.key(), OpenXesAttributes.of(attribute));
  }

  private static void addAll(List<XAttribute> list, List<Attribute> attributes) {
    attributes.forEach(attribute -> list.add(OpenXesAttributes.of(attribute)));
  }

  private final class LazyTrace extends XTraceImpl {
    private final Case from;

    LazyTrace(Case from) {
      super(new XAttributeMapImpl(8));
      this.from = from;
      put(getAttributes(), Key.NAME.text(from.name()));
      put(getAttributes(), Key.INCOMPLETE.flag(from.incomplete()));
      from.subject()
          .forEach(
              (key, value) -> {
                if (!value.isEmpty()) {
                  put(getAttributes(), new Key(key).text(value));
                }
              });
      for (Attribute attribute : HookedAttributes.ofCase(from, log.contents(), "")) {
        if (attribute != null) {
          put(getAttributes(), attribute);
        }
      }
    }

    @Override
    public Iterator<XEvent> iterator() {
      return Producer.map(mapping.eventsOf(from), GroupedEvent::new);
    }
  }
}

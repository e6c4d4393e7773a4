package io.tracer.converter.ocel;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tracer.converter.attributes.Activity;
import io.tracer.converter.attributes.ActivityMapping;
import io.tracer.converter.attributes.Attribute;
import io.tracer.converter.attributes.AttributeGroup;
import io.tracer.converter.attributes.EventPart;
import io.tracer.converter.attributes.Key;
import io.tracer.converter.attributes.LabelAttributes;
import io.tracer.converter.json.JsonOutput;
import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.Datum;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.LogWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes OCEL 2.0 JSON, with an event for each call. Types are declared after their use, since only
 * then are they known.
 */
public final class OcelWriter implements LogWriter {
  /** An event has these as its own members or objects, or they are the same for all. */
  private static final Set<String> NO_ATTRIBUTES =
      Stream.concat(
              Stream.of(
                  Key.NAME,
                  Key.INSTANCE,
                  Key.TIMESTAMP,
                  Key.TRANSITION,
                  Key.THREAD_ID,
                  new Key("swevent:callee-instanceId")),
              LabelAttributes.KEYS.stream())
          .map(Key::name)
          .collect(Collectors.toUnmodifiableSet());

  private record Relationship(String objectId, String qualifier) {}

  @Override
  public void write(CaseLog log, OutputStream out) throws IOException {
    try (JsonGenerator json = JsonOutput.to(out);
        ActivityMapping mapping = new ActivityMapping(log)) {
      json.setPrettyPrinter(new RecordPerLine());
      json.writeStartObject();
      new OcelObjects(json).write(log);
      OcelTypes types = new OcelTypes(json, false);
      json.writeArrayFieldStart("events");
      for (Case each : log.cases()) {
        RelatedObjects related = new RelatedObjects(each.source(), log.prefixOf(each.source()));
        for (Iterator<Activity> calls = mapping.activitiesOf(each); calls.hasNext(); ) {
          Activity call = calls.next();
          writeEvent(json, types, call, relationshipsOf(call, each, related));
        }
      }
      json.writeEndArray();
      types.writeDeclarations();
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static void writeEvent(
      JsonGenerator json, OcelTypes types, Activity call, Set<Relationship> relationships)
      throws IOException {
    List<Attribute> attributes = new ArrayList<>();
    for (EventPart part : call.parts()) {
      if (part instanceof AttributeGroup group) {
        attributes.addAll(group.attributes());
      } else {
        attributes.add((Attribute) part);
      }
    }
    String id = textOf(Key.INSTANCE, attributes);
    String type = textOf(Key.NAME, attributes);
    String time = textOf(Key.TIMESTAMP, attributes);
    attributes.removeIf(attribute -> NO_ATTRIBUTES.contains(attribute.key()));
    json.writeStartObject();
    types.describe(id, type, attributes);
    json.writeStringField("time", time);
    json.writeArrayFieldStart("relationships");
    for (Relationship each : relationships) {
      json.writeStartObject();
      json.writeStringField("objectId", each.objectId);
      json.writeStringField("qualifier", each.qualifier);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static String textOf(Key key, List<Attribute> attributes) {
    for (Attribute attribute : attributes) {
      if (attribute.key().equals(key.name())) {
        return OcelTypes.textOf(attribute);
      }
    }
    throw new IllegalStateException("an activity has no " + key.name());
  }

  private static Set<Relationship> relationshipsOf(Activity call, Case in, RelatedObjects related)
      throws IOException {
    LogEvent start = call.start();
    Set<Relationship> all = new LinkedHashSet<>();
    all.add(new Relationship(RelatedObjects.idOf(in), RelatedObjects.CASE));
    all.add(new Relationship(related.threadOf(start), RelatedObjects.THREAD));
    relate(related.receiverOf(start), "receiver", all);
    for (Datum argument : requireNonNullElse(start.data(), List.<Datum>of())) {
      relate(related.ownObject(start, argument), "argument", all);
    }
    if (call.result() != null) {
      relate(related.ownObject(start, call.result()), "result", all);
    }
    return all;
  }

  private static void relate(
      RelatedObjects.@Nullable Instance instance, String qualifier, Set<Relationship> all) {
    if (instance != null) {
      all.add(new Relationship(instance.id(), qualifier));
    }
  }
}

package io.tracer.converter.ocel;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tracer.converter.attributes.Attribute;
import io.tracer.converter.attributes.HookedAttributes;
import io.tracer.converter.attributes.Key;
import io.tracer.converter.attributes.LabelAttributes;
import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.Contents;
import io.tracer.converter.log.Datum;
import io.tracer.converter.log.EventKind;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Source;
import io.tracer.model.internal.format.IdSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes each object that an event relates to, once. It remembers about a bit for each. */
final class OcelObjects {
  private final JsonGenerator json;
  private final OcelTypes types;
  private IdSet threads = new IdSet();
  private IdSet instances = new IdSet();

  OcelObjects(JsonGenerator json) {
    this.json = json;
    types = new OcelTypes(json, true);
  }

  void write(CaseLog log) throws IOException {
    json.writeArrayFieldStart("objects");
    int source = 0;
    for (Case each : log.cases()) {
      if (each.source().number() != source) {
        source = each.source().number();
        threads = new IdSet();
        instances = new IdSet();
      }
      write(RelatedObjects.idOf(each), RelatedObjects.CASE, attributesOf(each, log.contents()));
      RelatedObjects related = new RelatedObjects(each.source(), log.prefixOf(each.source()));
      for (LogEvent event : each.events()) {
        writeNew(related, event);
      }
    }
    json.writeEndArray();
    types.writeDeclarations();
  }

  private void writeNew(RelatedObjects related, LogEvent event) throws IOException {
    if (event.kind() == EventKind.CALL) {
      if (threads.add(event.threadId())) {
        write(related.threadOf(event), RelatedObjects.THREAD, threadOf(related.source(), event));
      }
      writeIfNew(related.receiverOf(event));
    }
    for (Datum value : requireNonNullElse(event.data(), List.<Datum>of())) {
      writeIfNew(related.ownObject(event, value));
    }
  }

  private void writeIfNew(RelatedObjects.@Nullable Instance instance) throws IOException {
    if (instance != null && instances.add(instance.number())) {
      write(instance.id(), instance.type(), List.of());
    }
  }

  private void write(String id, String type, List<Attribute> attributes) throws IOException {
    json.writeStartObject();
    types.describe(id, type, attributes);
    json.writeEndObject();
  }

  private static List<Attribute> attributesOf(Case each, Contents contents) {
    List<Attribute> attributes = new ArrayList<>();
    attributes.add(Key.INCOMPLETE.flag(each.incomplete()));
    each.subject().forEach((key, value) -> attributes.add(new Key(key).text(value)));
    for (Attribute hooked : HookedAttributes.ofCase(each, contents, "")) {
      if (hooked != null) {
        attributes.add(hooked);
      }
    }
    return attributes;
  }

  private static List<Attribute> threadOf(Source source, LogEvent event) {
    List<Attribute> attributes = new ArrayList<>();
    attributes.add(new Key("threadName").text(event.threadName()));
    attributes.addAll(LabelAttributes.of(source.labelsOf(event.threadId())));
    return attributes;
  }
}

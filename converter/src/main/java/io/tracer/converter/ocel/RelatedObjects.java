package io.tracer.converter.ocel;

import static java.util.Objects.requireNonNullElse;

import io.tracer.converter.log.Case;
import io.tracer.converter.log.Datum;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Services;
import io.tracer.converter.log.Source;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds and names the objects that the calls of one source relate to. */
record RelatedObjects(Source source, String prefix) {
  static final String CASE = "case";
  static final String THREAD = "thread";

  /** More digits than these are no id. */
  private static final Pattern REFERENCE = Pattern.compile("@([1-9]\\d{0,17})");

  /** An instance of a class. {@code number} is unique in its source. */
  record Instance(String id, String type, long number) {}

  /** With {@code --case object}, a case's plain name would be that of its object. */
  static String idOf(Case each) {
    return CASE + " " + each.name();
  }

  String threadOf(LogEvent event) {
    return prefixOf(event) + THREAD + " " + source.ownIdOf(event.threadId());
  }

  @Nullable Instance receiverOf(LogEvent start) throws IOException {
    return start.objectId() == 0
        ? null
        : instance(start, start.objectId(), start.method().className());
  }

  /** Returns null unless the value is an own object. A lambda's class is made up, and so is not. */
  @Nullable Instance ownObject(LogEvent event, Datum value) throws IOException {
    String type = value.type();
    if (!value.text().startsWith(type)
        || type.endsWith("[]")
        || type.contains("$$Lambda")
        || type.equals("java.lang.String")
        || !source.objects().isOwn(type)) {
      return null;
    }
    Matcher reference = REFERENCE.matcher(value.text().substring(type.length()));
    return reference.matches() ? instance(event, Long.parseLong(reference.group(1)), type) : null;
  }

  private Instance instance(LogEvent event, long id, String typeIfUnknown) throws IOException {
    String type = requireNonNullElse(source.objects().classOf(event.threadId(), id), typeIfUnknown);
    long number = Services.joinedId(Services.memberOf(event.threadId()), id);
    return new Instance(prefixOf(event) + type + "@" + id, type, number);
  }

  /** Linked inputs are one source, but each has its own ids. */
  private String prefixOf(LogEvent event) {
    return source.services() == null ? prefix : prefix + source.inputOf(event.threadId()) + "/";
  }
}

package io.tracer.converter.attributes;

import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.Contents;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the events of one log their attributes. docs/xes.md has each mapping as a table. */
public interface EventMapping extends Closeable {
  static EventMapping of(CaseLog log, Profile profile) throws IOException {
    return profile == Profile.ACTIVITIES
        ? new ActivityMapping(log)
        : new LifecycleMapping(log, profile);
  }

  /** Returns the case's events. Ask for each case of the log in turn. */
  Iterator<List<EventPart>> eventsOf(Case each);

  /** Returns the attributes that every event has, with placeholder values. */
  List<Attribute> globals();

  /** Returns the keys that events of this log can have, in the order of a table's columns. */
  List<String> columns();

  /** Returns a table's header. All cases of a log have the keys of its first, if it has any. */
  default List<String> tableColumns(@Nullable Case first, Contents contents) {
    List<String> header = new ArrayList<>();
    header.add("case:concept:name");
    header.addAll(columns());
    header.add("case:incomplete");
    if (first != null) {
      first.subject().keySet().forEach(key -> header.add("case:" + key));
    }
    contents.caseKeys().names().forEach(key -> header.add(HookedAttributes.OF_CASE + key));
    return header;
  }
}

package io.tracer.converter.xes;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.Datum;
import io.tracer.converter.log.EventKind;
import io.tracer.converter.log.Labels;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.Sample;
import io.tracer.converter.log.Source;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.deckfour.xes.model.XAttribute;
import org.deckfour.xes.model.XAttributeList;
import org.deckfour.xes.model.impl.XAttributeListImpl;
import org.jspecify.annotations.Nullable;

/** Gives an event its XES attributes. docs/xes.md has the mapping as a table. */
public final class EventMapper {
  private static final int THREAD_CACHE_SIZE = 256;
  private static final Key STATECHART_LINE = Key.of("apploc:linenr");
  private static final Key STATECHART_NANOTIME = Key.of("apprun:nanotime");
  private static final Key FLAT_RESULT_TYPE = Key.of("returnValueType");

  private final CaseLog log;
  private final Profile profile;
  private final Location callee = new Location("callee", this::nameMethod);
  private final Location caller = new Location("caller", (method, group) -> {});
  private final Map<EventKind, AttributeGroup> kinds = new EnumMap<>(EventKind.class);
  private final @Nullable ThreadGroupEntry[] threads = new ThreadGroupEntry[THREAD_CACHE_SIZE];

  private long millis = Long.MIN_VALUE;
  private AttributeGroup timestamp = new AttributeGroup();
  private long sampleIndex = -1;
  private AttributeGroup telemetry = new AttributeGroup();

  private record ThreadGroupEntry(int source, long id, String name, AttributeGroup group) {}

  public EventMapper(CaseLog log, Profile profile) {
    this.log = log;
    this.profile = profile;
    for (EventKind kind : EventKind.values()) {
      // The workbench closes a call only on "complete".
      boolean completes = profile == Profile.STATECHART && kind == EventKind.THROWS;
      kinds.put(
          kind,
          new AttributeGroup()
              .with(Key.TRANSITION.text(completes ? "complete" : kind.transition))
              .with(Key.TYPE.text(kind.type)));
    }
  }

  public GroupedEvent map(Source source, LogEvent from) {
    GroupedEvent event = new GroupedEvent();
    int line = from.kind().isAtCallSite() ? from.method().firstLine() : from.line();
    callee.addMethod(event, from.method());
    callee.addPlace(event, from.objectId(), line);
    event.add(requireNonNull(kinds.get(from.kind())));
    event.add(Key.INSTANCE.text(log.prefixOf(source) + from.call()));
    event.add(timestamp(source.epochMillis(from.stamp())));
    event.add(Key.NANOTIME.number(from.stamp()));
    event.add(thread(source, from));
    if (from.caller() != null) {
      caller.addMethod(event, from.caller().method());
      caller.addPlace(event, from.caller().objectId(), from.caller().line());
    }
    if (from.data() != null) {
      addData(event, from.kind(), from.data());
    }
    if (from.thrown() != null) {
      event.add(Key.THROWN.text(from.thrown()));
    }
    if (from.caught() != null) {
      event.add(Key.CAUGHT.text(from.caught()));
    }
    if (from.inferred()) {
      event.add(Key.INFERRED.flag(true));
    }
    if (profile == Profile.STATECHART) {
      if (line > 0) {
        event.add(STATECHART_LINE.number(line));
      }
      event.add(STATECHART_NANOTIME.number(from.stamp()));
    }
    if (from.sample() != null) {
      event.add(telemetry(from.sample()));
    }
    return event;
  }

  /** Returns the attributes that every event has, with placeholder values. */
  List<XAttribute> globals() {
    List<XAttribute> globals = new ArrayList<>();
    Stream.of(Key.NAME, Key.INSTANCE, Key.RESOURCE, Key.THREAD_ID)
        .forEach(key -> globals.add(key.text("")));
    globals.add(Key.TRANSITION.text("complete"));
    globals.add(Key.TYPE.text("return"));
    globals.add(Key.TIMESTAMP.date(0));
    globals.add(Key.NANOTIME.number(0));
    globals.addAll(callee.globals());
    if (profile == Profile.STATECHART) {
      globals.add(STATECHART_NANOTIME.number(0)); // The workbench offers only globals as clocks.
    }
    return globals;
  }

  private void nameMethod(Method method, AttributeGroup group) {
    group.with(Key.NAME.text(method.label()));
    if (profile == Profile.STATECHART) {
      group.with(Key.of("apploc:joinpoint").text(method.label()));
      group.withIfKnown(Key.of("apploc:filename"), method.file());
    }
  }

  private void addData(GroupedEvent event, EventKind kind, List<Datum> data) {
    boolean isResult = kind == EventKind.RETURN || kind == EventKind.RETURNING;
    if (isResult && profile == Profile.FLAT) {
      event.add(Key.RETURN_VALUE.text(data.get(0).text()));
      event.add(FLAT_RESULT_TYPE.text(data.get(0).type()));
    } else if (isResult) {
      event.add(typed(Key.RETURN_VALUE, data.get(0)));
    } else if (profile == Profile.FLAT) {
      for (int i = 0; i < data.size(); i++) {
        event.add(Key.of("param" + (i + 1)).text(data.get(i).text()));
        event.add(Key.of("param" + (i + 1) + "Type").text(data.get(i).type()));
      }
    } else {
      XAttributeList params = new XAttributeListImpl(Key.PARAMS.name(), Key.PARAMS.extension());
      data.forEach(datum -> params.addToCollection(typed(Key.PARAM_VALUE, datum)));
      event.add(params);
    }
  }

  private static XAttribute typed(Key key, Datum datum) {
    XAttribute value = key.text(datum.text());
    value.getAttributes().put(Key.VALUE_TYPE.name(), Key.VALUE_TYPE.text(datum.type()));
    return value;
  }

  private AttributeGroup timestamp(long epochMillis) {
    if (epochMillis != millis) {
      millis = epochMillis;
      timestamp = new AttributeGroup().with(Key.TIMESTAMP.date(epochMillis));
    }
    return timestamp;
  }

  private AttributeGroup thread(Source source, LogEvent event) {
    int slot = Math.floorMod(event.threadId(), THREAD_CACHE_SIZE);
    ThreadGroupEntry entry = threads[slot];
    if (entry == null
        || entry.id != event.threadId()
        || entry.source != source.number()
        || !entry.name.equals(event.threadName())) {
      String id = Long.toString(event.threadId());
      Labels labels = source.labels();
      AttributeGroup group =
          new AttributeGroup()
              .with(Key.RESOURCE.text(event.threadName()))
              .with(Key.THREAD_ID.text(id))
              .withIfKnown(Key.of("apprun:threadid"), profile == Profile.STATECHART ? id : null)
              .withIfKnown(Key.of("swevent:appName"), labels.app())
              .withIfKnown(Key.of("swevent:appTier"), labels.tier())
              .withIfKnown(Key.of("swevent:appNode"), labels.node())
              .withIfKnown(Key.of("swevent:appSession"), labels.session());
      entry = new ThreadGroupEntry(source.number(), event.threadId(), event.threadName(), group);
      threads[slot] = entry;
    }
    return entry.group;
  }

  private AttributeGroup telemetry(Sample sample) {
    if (sample.index() != sampleIndex) {
      sampleIndex = sample.index();
      telemetry = new AttributeGroup();
      if (sample.hasCpu()) {
        telemetry
            .with(Key.of("swtelemetry:cpuTotalUser").number(sample.cpuUser()))
            .with(Key.of("swtelemetry:cpuTotalKernel").number(sample.cpuKernel()))
            .with(Key.of("swtelemetry:cpuTotalIdle").number(sample.cpuIdle()))
            .with(Key.of("swtelemetry:cpuLoadUser").fraction(sample.userLoad()))
            .with(Key.of("swtelemetry:cpuLoadKernel").fraction(sample.kernelLoad()));
      }
      telemetry
          .with(Key.of("swtelemetry:threadTotal").number(sample.threads()))
          .with(Key.of("swtelemetry:threadDaemon").number(sample.daemonThreads()))
          .with(Key.of("swtelemetry:memoryUsed").number(sample.memoryUsed()))
          .with(Key.of("swtelemetry:memoryTotal").number(sample.memoryTotal()))
          .with(Key.of("swtelemetry:memoryLoad").fraction(sample.memoryLoad()));
    }
    return telemetry;
  }
}

package io.tracer.converter.attributes;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.CaseStep;
import io.tracer.converter.log.Contents;
import io.tracer.converter.log.Datum;
import io.tracer.converter.log.EventKind;
import io.tracer.converter.log.Handoff;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.Producer;
import io.tracer.converter.log.Sample;
import io.tracer.converter.log.Source;
import io.tracer.converter.log.TaskStep;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Maps each start, end, catch and call site to an event, as the Software Event extension has it.
 */
final class LifecycleMapping implements EventMapping {

  private static final Key STATECHART_LINE = new Key("apploc:linenr");
  private static final Key STATECHART_NANOTIME = new Key("apprun:nanotime");

  private final CaseLog log;
  private final Profile profile;
  private final LocationAttributes callee = new LocationAttributes("callee", this::nameMethod);
  private final LocationAttributes caller = new LocationAttributes("caller", (method, group) -> {});
  private final Map<EventKind, AttributeGroup> kinds = new EnumMap<>(EventKind.class);
  private final ThreadAttributes threads;

  private long millis = Long.MIN_VALUE;
  private AttributeGroup timestamp = new AttributeGroup();
  private long sampleIndex = -1;
  private AttributeGroup telemetry = new AttributeGroup();

  LifecycleMapping(CaseLog log, Profile profile) {
    this.log = log;
    this.profile = profile;
    this.threads = new ThreadAttributes(profile);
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

  @Override
  public Iterator<List<EventPart>> eventsOf(Case each) {
    Iterator<? extends CaseStep> steps = each.steps().iterator();
    String prefix = log.prefixOf(each.source());
    return new Producer<>() {
      @Override
      protected @Nullable List<EventPart> produce() {
        Handoff handoff = null;
        while (steps.hasNext()) {
          CaseStep step = steps.next();
          if (step instanceof LogEvent event) {
            return describe(each.source(), prefix, event, handoff);
          }
          handoff = step instanceof TaskStep.NextCallFollows next ? next.handoff() : null;
        }
        return null;
      }
    };
  }

  @Override
  public void close() {}

  private List<EventPart> describe(
      Source source, String prefix, LogEvent from, @Nullable Handoff handoff) {
    List<EventPart> event = new ArrayList<>(16);
    int line = from.kind().isAtCallSite() ? from.method().firstLine() : from.line();
    callee.addMethod(event, from.method());
    callee.addPlace(event, from.objectId(), line);
    event.add(requireNonNull(kinds.get(from.kind())));
    event.add(Key.INSTANCE.id(prefix, from.call()));
    event.add(timestamp(source.epochMillis(from.stamp())));
    event.add(Key.NANOTIME.number(from.stamp()));
    event.add(threads.of(source, from));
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
    HookedAttributes.add(event, from.attributes(), log.contents());
    if (handoff != null) {
      event.add(Key.PARENT.id(prefix, handoff.originCall()));
      event.add(Key.WAITED.number(handoff.waitedNanos()));
    }
    if (from.incomplete()) {
      event.add(Key.INCOMPLETE.flag(true));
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

  @Override
  public List<Attribute> globals() {
    List<Attribute> globals = new ArrayList<>();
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

  @Override
  public List<String> columns() {
    Contents contents = log.contents();
    List<String> columns = new ArrayList<>();
    add(
        columns,
        "",
        "concept:name concept:instance lifecycle:transition time:timestamp org:resource");
    add(
        columns,
        "swevent:",
        "type threadId nanotime exThrown exCaught appName appTier appNode appSession");
    columns.addAll(callee.columns());
    if (contents.hasCallSites()) {
      columns.addAll(caller.columns());
    }
    if (contents.hasData() && profile == Profile.FLAT) {
      columns.addAll(FlatValues.columns(contents.maxArguments()));
    } else if (contents.hasData()) {
      add(columns, "swevent:", "params returnValue valueType");
    }
    if (contents.hasSamples()) {
      add(columns, "swtelemetry:cpu", "TotalUser TotalKernel TotalIdle LoadUser LoadKernel");
      add(columns, "swtelemetry:", "threadTotal threadDaemon memoryUsed memoryTotal memoryLoad");
    }
    if (profile == Profile.STATECHART) {
      add(
          columns,
          "",
          "apploc:joinpoint apploc:filename apploc:linenr apprun:threadid apprun:nanotime");
    }
    if (contents.hasIncomplete() || log.isPartOfDataSet()) {
      columns.add(Key.INCOMPLETE.name());
    }
    if (contents.hasInferred() || log.isPartOfDataSet()) {
      columns.add(Key.INFERRED.name());
    }
    if (contents.hasFollowed() || log.isPartOfDataSet()) {
      columns.addAll(List.of(Key.PARENT.name(), Key.WAITED.name()));
    }
    columns.addAll(HookedAttributes.columns(log));
    return columns;
  }

  private static void add(List<String> columns, String prefix, String keys) {
    for (String key : keys.split(" ", -1)) {
      columns.add(prefix + key);
    }
  }

  private void nameMethod(Method method, AttributeGroup group) {
    group.with(Key.NAME.text(method.label())).withIfKnown(Key.ROLE, method.mainRole());
    if (profile == Profile.STATECHART) {
      group.with(new Key("apploc:joinpoint").text(method.label()));
      group.withIfKnown(new Key("apploc:filename"), method.file());
    }
  }

  private void addData(List<EventPart> event, EventKind kind, List<Datum> data) {
    boolean isResult = kind == EventKind.RETURN || kind == EventKind.RETURNING;
    if (isResult && profile == Profile.FLAT) {
      FlatValues.addResult(event, data.get(0));
    } else if (isResult) {
      event.add(new Attribute.TypedValue(Key.RETURN_VALUE.name(), data.get(0)));
    } else if (profile == Profile.FLAT) {
      FlatValues.addArguments(event, data);
    } else {
      event.add(new Attribute.TypedValues(Key.PARAMS.name(), data));
    }
  }

  private AttributeGroup timestamp(long epochMillis) {
    if (epochMillis != millis) {
      millis = epochMillis;
      timestamp = new AttributeGroup().with(Key.TIMESTAMP.date(epochMillis));
    }
    return timestamp;
  }

  private AttributeGroup telemetry(Sample sample) {
    if (sample.index() != sampleIndex) {
      sampleIndex = sample.index();
      telemetry = new AttributeGroup();
      if (sample.hasCpu()) {
        telemetry
            .with(new Key("swtelemetry:cpuTotalUser").number(sample.cpuUser()))
            .with(new Key("swtelemetry:cpuTotalKernel").number(sample.cpuKernel()))
            .with(new Key("swtelemetry:cpuTotalIdle").number(sample.cpuIdle()))
            .with(new Key("swtelemetry:cpuLoadUser").fraction(sample.userLoad()))
            .with(new Key("swtelemetry:cpuLoadKernel").fraction(sample.kernelLoad()));
      }
      telemetry
          .with(new Key("swtelemetry:threadTotal").number(sample.threads()))
          .with(new Key("swtelemetry:threadDaemon").number(sample.daemonThreads()))
          .with(new Key("swtelemetry:memoryUsed").number(sample.memoryUsed()))
          .with(new Key("swtelemetry:memoryTotal").number(sample.memoryTotal()))
          .with(new Key("swtelemetry:memoryLoad").fraction(sample.memoryLoad()));
    }
    return telemetry;
  }
}

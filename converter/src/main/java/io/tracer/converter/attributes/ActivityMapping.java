package io.tracer.converter.attributes;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.calls.Outcome;
import io.tracer.converter.calls.StartedCall;
import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Producer;
import io.tracer.converter.log.Source;
import io.tracer.model.internal.facts.CallAttribute;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Maps each call to one atomic event at its start, which is what most mining tools expect. */
public final class ActivityMapping implements EventMapping {
  private static final Key DURATION = new Key("durationNanos");
  private static final Key END = new Key("endTimestamp");
  private static final Key OUTCOME = new Key("outcome");
  private static final Key DEPTH = new Key("depth");

  private final CaseLog log;
  private final ActivitySurvey survey;
  private final ActivityQueue queue;
  private final LocationAttributes callee;
  private final ThreadAttributes threads = new ThreadAttributes(Profile.ACTIVITIES);
  private final Map<Outcome, AttributeGroup> outcomes = new EnumMap<>(Outcome.class);

  public ActivityMapping(CaseLog log) throws IOException {
    this.log = log;
    this.survey = ActivitySurvey.of(log);
    this.queue = new ActivityQueue(survey);
    ActivityNames names = new ActivityNames(survey.methods());
    this.callee =
        new LocationAttributes(
            "callee",
            (method, group) ->
                group
                    .with(Key.NAME.text(names.of(method)))
                    .withIfKnown(Key.ROLE, method.mainRole()));
    for (Outcome outcome : Outcome.values()) {
      outcomes.put(
          outcome,
          new AttributeGroup()
              .with(Key.TRANSITION.text("complete"))
              .with(OUTCOME.text(outcome.name().toLowerCase(Locale.ROOT))));
    }
  }

  @Override
  public Iterator<List<EventPart>> eventsOf(Case each) {
    return Producer.map(activitiesOf(each), Activity::parts);
  }

  /** Does the same for a writer that needs the calls too. */
  public Iterator<Activity> activitiesOf(Case each) {
    String prefix = log.prefixOf(each.source());
    return Producer.map(
        queue.activitiesOf(each),
        call ->
            new Activity(
                call.start().event(),
                call.ending().result(),
                map(each.source(), prefix, call.start(), call.ending())));
  }

  @Override
  public List<Attribute> globals() {
    List<Attribute> globals = new ArrayList<>();
    Stream.of(Key.NAME, Key.INSTANCE, Key.RESOURCE, Key.THREAD_ID)
        .forEach(key -> globals.add(key.text("")));
    globals.add(Key.TRANSITION.text("complete"));
    globals.add(Key.TIMESTAMP.date(0));
    globals.add(END.date(0));
    Stream.of(Key.NANOTIME, DURATION, DEPTH).forEach(key -> globals.add(key.number(0)));
    globals.add(OUTCOME.text("returned"));
    globals.addAll(callee.globals());
    return globals;
  }

  @Override
  public List<String> columns() {
    List<String> columns = new ArrayList<>();
    Stream.of(
            Key.NAME,
            Key.INSTANCE,
            Key.TRANSITION,
            Key.TIMESTAMP,
            Key.RESOURCE,
            DURATION,
            OUTCOME,
            DEPTH,
            Key.PARENT)
        .forEach(key -> columns.add(key.name()));
    if (log.contents().hasFollowed() || log.isPartOfDataSet()) {
      columns.add(Key.WAITED.name());
    }
    if (log.contents().hasIncomplete() || log.isPartOfDataSet()) {
      columns.add(Key.INCOMPLETE.name());
    }
    Stream.of("threadId", "nanotime", "exThrown", "appName", "appTier", "appNode", "appSession")
        .forEach(key -> columns.add("swevent:" + key));
    columns.addAll(callee.columns());
    if (log.contents().hasData()) {
      columns.addAll(FlatValues.columns(log.contents().maxArguments()));
    }
    columns.add(END.name());
    columns.addAll(HookedAttributes.columns(log));
    return columns;
  }

  @Override
  public void close() throws IOException {
    survey.close();
  }

  private List<EventPart> map(Source source, String prefix, StartedCall call, CallEnding ending) {
    LogEvent start = call.event();
    List<EventPart> event = new ArrayList<>(16);
    callee.addMethod(event, start.method());
    callee.addPlace(event, start.objectId(), start.line());
    event.add(requireNonNull(outcomes.get(ending.outcome())));
    event.add(Key.INSTANCE.id(prefix, start.call()));
    event.add(new Attribute.MicroTime(Key.TIMESTAMP.name(), source.epochMicros(start.stamp())));
    event.add(
        new Attribute.MicroTime(
            END.name(), source.epochMicros(start.stamp() + ending.elapsedNanos())));
    event.add(Key.NANOTIME.number(start.stamp()));
    event.add(DURATION.number(ending.durationNanos()));
    event.add(DEPTH.number(call.depth()));
    if (call.parent() != null) {
      event.add(Key.PARENT.id(prefix, call.parent().event().call()));
    }
    if (call.handoff() != null) {
      event.add(Key.WAITED.number(call.handoff().waitedNanos()));
    }
    event.add(threads.of(source, start));
    if (start.data() != null) {
      FlatValues.addArguments(event, start.data());
    }
    if (ending.result() != null) {
      FlatValues.addResult(event, ending.result());
    }
    if (ending.incomplete()) {
      event.add(Key.INCOMPLETE.flag(true));
    }
    if (ending.thrown() != null) {
      event.add(Key.THROWN.text(ending.thrown()));
    }
    HookedAttributes.add(
        event, CallAttribute.merged(start.attributes(), ending.attributes()), log.contents());
    return event;
  }
}

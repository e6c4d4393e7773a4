package io.tracer.converter.store;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.CaseStep;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.Producer;
import io.tracer.converter.log.Services;
import io.tracer.converter.log.ShortNames;
import io.tracer.converter.log.Source;
import io.tracer.converter.place.CaseSink;
import io.tracer.converter.select.MethodTable;
import io.tracer.converter.spool.AttributeCodec;
import io.tracer.converter.spool.Decoder;
import io.tracer.converter.spool.Encoder;
import io.tracer.converter.spool.ScratchFile;
import io.tracer.converter.spool.Spool;
import io.tracer.converter.spool.SpoolReader;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.format.Format;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The cases of one input, on their way through the spool. */
final class SpooledCases {
  private static final int SUBJECT = 0;
  private static final int INCOMPLETE = 1;
  private static final int RETURNED = 2;
  private static final int THREW = 3;
  private static final int ATTRIBUTE = 4;
  private static final int TITLE = 5;
  private static final int REQUEST = 6;

  /** The ids before it are those of threads, and of the lanes of steps. */
  private static final long FIRST_LANE = 2 * Format.FIRST_LANE;

  private final Spool spool;
  private final StepCodec codec;
  private final CaseKind kind;
  private final MethodTable methods;

  /** What a request's call has turned out to be. */
  private record NamedRequest(Method method, boolean overlaps) {}

  /** What is known of a case before its first step. */
  private static final class Head {
    final Map<Long, NamedRequest> requests = new HashMap<>(2);
    @Nullable String described;
    @Nullable CaseKind kind;
    String title = "";
    boolean incomplete;
    String outcome = "open";
    List<CallAttribute> attributes = List.of();
  }

  SpooledCases(ScratchFile file, StepCodec codec, CaseKind kind, MethodTable methods) {
    this.methods = methods;
    this.spool = new Spool(file);
    this.codec = codec;
    this.kind = kind;
  }

  void add(long caseKey, CaseStep step) throws IOException {
    codec.encode(step, spool.group(caseKey));
  }

  void describe(long caseKey, String subject) throws IOException {
    Encoder head = spool.group(caseKey).head;
    head.number(SUBJECT);
    head.text(subject);
  }

  void entitle(long caseKey, CaseKind caseKind, String title) throws IOException {
    Encoder head = spool.group(caseKey).head;
    head.number(TITLE);
    head.text(caseKind.name());
    head.text(title);
  }

  void nameRequest(long caseKey, long call, Method method, boolean overlaps) throws IOException {
    Encoder head = spool.group(caseKey).head;
    head.number(REQUEST);
    head.number(call);
    head.number(method.index());
    head.number(overlaps ? 1 : 0);
  }

  void conclude(long caseKey, boolean threw) throws IOException {
    spool.group(caseKey).head.number(threw ? THREW : RETURNED);
  }

  void attribute(long caseKey, CallAttribute attribute) throws IOException {
    Encoder head = spool.group(caseKey).head;
    head.number(ATTRIBUTE);
    AttributeCodec.encode(List.of(attribute), head);
  }

  void markIncomplete(long caseKey) throws IOException {
    spool.group(caseKey).head.number(INCOMPLETE);
  }

  void finish() throws IOException {
    spool.finish();
  }

  /** {@code prefix} starts every name, and is empty for a log's only input. */
  Iterator<Case> read(Source source, String prefix) throws IOException {
    SpoolReader reader = spool.read();
    return new Producer<>() {
      @Override
      protected @Nullable Case produce() throws IOException {
        while (reader.next()) {
          Case next = readCase(reader, source, prefix);
          if (next != null) {
            return next;
          }
        }
        return null;
      }
    };
  }

  private @Nullable Case readCase(SpoolReader reader, Source source, String prefix)
      throws IOException {
    Head head = readHead(reader);
    // Only a step that introduces a call can come before the first event.
    ArrayDeque<CaseStep> readAhead = new ArrayDeque<>(2);
    CaseStep step;
    do {
      step = nextStep(reader);
      if (step == null) {
        return null;
      }
      readAhead.add(step);
    } while (!(step instanceof LogEvent));
    Map<String, String> subject = new LinkedHashMap<>();
    CaseKind ownKind =
        head.kind != null ? head.kind : kind == CaseKind.AUTO ? CaseKind.THREAD : kind;
    long key = kind == CaseKind.AUTO ? reader.key() & ~CaseSink.THREAD_BIT : reader.key();
    String name = name(ownKind, key, head, (LogEvent) step, source, subject);
    if (kind == CaseKind.AUTO) {
      // Every case of a log has the same keys.
      subject.putIfAbsent("method", "");
    }
    if (kind == CaseKind.AUTO || kind.hasOutcome()) {
      subject.put("outcome", ownKind.hasOutcome() ? head.outcome : "");
    }
    if (CaseKind.AUTO.takes(ownKind)) {
      subject.put("kind", ownKind.word());
    }
    Services services = source.services();
    if (services != null) {
      subject.put(
          "source",
          services.members().get(Services.memberOf(((LogEvent) step).threadId())).fileName());
    } else if (!prefix.isEmpty()) {
      subject.put("source", source.fileName());
    }
    Iterator<CaseStep> steps =
        new Producer<>() {
          @Override
          protected @Nullable CaseStep produce() throws IOException {
            CaseStep early = readAhead.poll();
            CaseStep next = early != null ? early : nextStep(reader);
            return next instanceof LogEvent event && event.method().isRequest()
                ? named(event, head)
                : next;
          }
        };
    Iterable<CaseStep> once = () -> steps;
    return new Case(prefix + name, source, subject, head.attributes, head.incomplete, once);
  }

  private Head readHead(SpoolReader reader) throws IOException {
    Head head = new Head();
    for (Decoder in = reader.head(); in != null; in = reader.head()) {
      switch ((int) in.number()) {
        case SUBJECT -> head.described = in.text();
        case RETURNED -> head.outcome = "returned";
        case THREW -> head.outcome = "threw";
        case ATTRIBUTE ->
            head.attributes = CallAttribute.merged(head.attributes, AttributeCodec.decode(in));
        case TITLE -> {
          head.kind = CaseKind.valueOf(in.text());
          head.title = in.text();
        }
        case REQUEST ->
            head.requests.put(
                in.number(), new NamedRequest(methods.get((int) in.number()), in.number() == 1));
        default -> head.incomplete = true;
      }
    }
    return head;
  }

  /** Readers expect a thread's calls to nest, so a request that would not gets an id of its own. */
  private static LogEvent named(LogEvent event, Head head) {
    NamedRequest request = requireNonNull(head.requests.get(event.call()));
    long lane =
        Services.joinedId(
            Services.memberOf(event.threadId()), FIRST_LANE + event.call() % Format.FIRST_LANE);
    return event.with(request.method, request.overlaps ? lane : event.threadId());
  }

  private @Nullable CaseStep nextStep(SpoolReader reader) throws IOException {
    Decoder body = reader.body();
    return body == null ? null : codec.decode(body);
  }

  /** Returns the case's name, and puts what it stands for in {@code subject}. */
  private static String name(
      CaseKind kind,
      long key,
      Head head,
      LogEvent first,
      Source source,
      Map<String, String> subject) {
    String described = head.described;
    boolean beginsElsewhere = kind == CaseKind.THREAD && first.threadId() != key;
    String threadId = Long.toString(source.ownIdOf(beginsElsewhere ? key : first.threadId()));
    String threadName = beginsElsewhere && described != null ? described : first.threadName();
    if (kind == CaseKind.THREAD || kind.isOfOneCall()) {
      subject.put("threadId", threadId);
      subject.put("threadName", threadName);
    }
    return switch (kind) {
      case AUTO, THREAD ->
          (source.services() == null ? "" : source.inputOf(key) + "/")
              + ShortNames.ofThread(source.ownIdOf(key), threadName);
      case CALL, REQUEST, TEST, MESSAGE, JOB -> {
        subject.put("method", requireNonNull(described));
        yield head.title + " #" + key;
      }
      case OBJECT -> {
        // An object whose constructor failed early has no OA to name its class.
        String className = described != null ? described : first.method().className();
        subject.put("objectClass", className);
        subject.put("objectId", Long.toString(key));
        yield className + "@" + key;
      }
      case RUN -> source.labels().app() == null ? "run" : "run of " + source.labels().app();
    };
  }
}

package io.tracer.converter.store;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.CaseStep;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Producer;
import io.tracer.converter.log.Services;
import io.tracer.converter.log.Source;
import io.tracer.converter.spool.AttributeCodec;
import io.tracer.converter.spool.Decoder;
import io.tracer.converter.spool.Encoder;
import io.tracer.converter.spool.ScratchFile;
import io.tracer.converter.spool.Spool;
import io.tracer.converter.spool.SpoolReader;
import io.tracer.model.internal.facts.CallAttribute;
import java.io.IOException;
import java.util.ArrayDeque;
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

  private final Spool spool;
  private final StepCodec codec;
  private final CaseKind kind;

  SpooledCases(ScratchFile file, StepCodec codec, CaseKind kind) {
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
    String described = null;
    boolean incomplete = false;
    String outcome = "open";
    List<CallAttribute> attributes = List.of();
    for (Decoder head = reader.head(); head != null; head = reader.head()) {
      switch ((int) head.number()) {
        case SUBJECT -> described = head.text();
        case RETURNED -> outcome = "returned";
        case THREW -> outcome = "threw";
        case ATTRIBUTE ->
            attributes = CallAttribute.merged(attributes, AttributeCodec.decode(head));
        default -> incomplete = true;
      }
    }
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
    String name = name(reader.key(), described, (LogEvent) step, source, subject);
    if (kind == CaseKind.REQUEST || kind == CaseKind.TEST || kind == CaseKind.MESSAGE) {
      subject.put("outcome", outcome);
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
            return early != null ? early : nextStep(reader);
          }
        };
    Iterable<CaseStep> once = () -> steps;
    return new Case(prefix + name, source, subject, attributes, incomplete, once);
  }

  private @Nullable CaseStep nextStep(SpoolReader reader) throws IOException {
    Decoder body = reader.body();
    return body == null ? null : codec.decode(body);
  }

  /** Returns the case's name, and puts what it stands for in {@code subject}. */
  private String name(
      long key,
      @Nullable String described,
      LogEvent first,
      Source source,
      Map<String, String> subject) {
    boolean beginsElsewhere = kind == CaseKind.THREAD && first.threadId() != key;
    String threadId = Long.toString(source.ownIdOf(beginsElsewhere ? key : first.threadId()));
    String threadName = beginsElsewhere ? requireNonNull(described) : first.threadName();
    if (kind == CaseKind.THREAD || kind.isOfOneCall()) {
      subject.put("threadId", threadId);
      subject.put("threadName", threadName);
    }
    return switch (kind) {
      case THREAD ->
          (source.services() == null ? "" : source.inputOf(key) + "/")
              + "thread "
              + threadId
              + (threadName.equals(threadId) ? "" : " (" + threadName + ")");
      case CALL, REQUEST, TEST, MESSAGE -> {
        subject.put("method", requireNonNull(described));
        yield described + " #" + key;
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

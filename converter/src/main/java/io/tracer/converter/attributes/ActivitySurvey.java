package io.tracer.converter.attributes;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.calls.CallAssembler;
import io.tracer.converter.calls.CallVisitor;
import io.tracer.converter.calls.CompletedCall;
import io.tracer.converter.calls.StartedCall;
import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.Method;
import io.tracer.converter.spool.ScratchFile;
import io.tracer.converter.spool.Spool;
import io.tracer.converter.spool.SpoolReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A first pass over a log, for what an activity must know before its time: the names of the others,
 * and its own end. The ends of long calls go to a temporary file, sorted by their starts.
 */
final class ActivitySurvey implements CallVisitor<Long>, Closeable {
  /** A call is long if at least this many others start while it is open. */
  static final int LONG_CALL = 4096;

  private final List<Method> methods = new ArrayList<>();
  private final BitSet seen = new BitSet();
  private @Nullable ScratchFile file;
  private @Nullable Spool longCalls;
  private @Nullable SpoolReader endings;
  private long started;

  private ActivitySurvey() {}

  static ActivitySurvey of(CaseLog log) throws IOException {
    ActivitySurvey survey = new ActivitySurvey();
    try {
      for (Case each : log.cases()) {
        CallAssembler.walk(each, survey);
      }
      if (survey.longCalls != null) {
        survey.longCalls.finish();
        survey.endings = survey.longCalls.read();
      }
      return survey;
    } catch (IOException | RuntimeException failure) {
      survey.close();
      throw failure;
    }
  }

  List<Method> methods() {
    return methods;
  }

  /** Takes a long call's place among the log's calls, from 0. Ask in that order. */
  CallEnding endingOf(long place) throws IOException {
    SpoolReader reader = requireNonNull(endings);
    while (reader.next()) {
      if (reader.key() == place) {
        return CallEnding.decode(requireNonNull(reader.body()));
      }
    }
    throw new IllegalStateException("call " + place + " is not long");
  }

  @Override
  public Long enter(StartedCall call, @Nullable Long parent) {
    if (!seen.get(call.method().index())) {
      seen.set(call.method().index());
      methods.add(call.method());
    }

    return started++;
  }

  @Override
  public void exit(CompletedCall call, Long place) {
    if (started - place <= LONG_CALL) {
      return;
    }
    try {
      if (longCalls == null) {
        file = new ScratchFile();
        longCalls = new Spool(file);
      }
      CallEnding.of(call).encode(longCalls.group(place).body);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}

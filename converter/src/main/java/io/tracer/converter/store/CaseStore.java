package io.tracer.converter.store;

import io.tracer.converter.link.LinkedRuns;
import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.Contents;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Producer;
import io.tracer.converter.log.Services;
import io.tracer.converter.log.Source;
import io.tracer.converter.read.ReadWarnings;
import io.tracer.converter.read.UniqueNames;
import io.tracer.converter.select.Filters;
import io.tracer.converter.select.MethodTable;
import io.tracer.converter.select.OutputLimits;
import io.tracer.converter.select.RequiredFacts;
import io.tracer.converter.select.Selection;
import io.tracer.converter.spool.ScratchFile;
import io.tracer.model.internal.read.RecordedRun;
import io.tracer.model.internal.read.RunReader;
import io.tracer.model.internal.text.Messages;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads all inputs once, and keeps the selected events in a temporary file, sorted into cases. So
 * everything about the log is known before its first byte is written. Inputs that are parts of one
 * run are read as that run.
 */
public final class CaseStore implements Closeable {
  final Selection selection;
  final OutputLimits limits;
  final Filters filters;
  final SelectionRemarks remarks;
  final MethodTable methods;
  final SampleStore samples = new SampleStore();
  final ObjectClassStore objects = new ObjectClassStore();
  final LogTally tally = new LogTally();
  final UniqueNames uniqueNames = new UniqueNames();
  final ScratchFile file = new ScratchFile();
  long admittedCases;

  private final ReadListener listener;
  private final int inputCount;
  private final List<Source> sources = new ArrayList<>();
  private final List<SpooledCases> spooled = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  private CaseStore(Selection selection, OutputLimits limits, ReadListener listener, int inputCount)
      throws IOException {
    this.selection = selection;
    this.limits = limits;
    this.filters = new Filters(selection, limits);
    this.remarks = new SelectionRemarks(selection, limits, filters);
    this.methods = new MethodTable(filters);
    this.listener = listener;
    this.inputCount = inputCount;
  }

  public static CaseStore read(List<Path> inputs, Selection selection, ReadListener listener)
      throws IOException {
    return read(inputs, selection, OutputLimits.NONE, listener);
  }

  public static CaseStore read(
      List<Path> inputs, Selection selection, OutputLimits limits, ReadListener listener)
      throws IOException {
    List<RecordedRun> runs = RecordedRun.group(inputs);
    try (LinkedRuns linked = link(runs, selection)) {
      return read(
          runs, linked, linked == null ? selection : selection.withLinks(), limits, listener);
    }
  }

  /** Returns null if each run is to be read by itself. */
  private static @Nullable LinkedRuns link(List<RecordedRun> runs, Selection selection)
      throws IOException {
    if (selection.links()) {
      return new LinkedRuns(runs, selection.labels());
    }
    return selection.extras().contains(Selection.Extra.LINKS_IF_ANY)
        ? LinkedRuns.ifAnyTalk(runs, selection.labels())
        : null;
  }

  private static CaseStore read(
      List<RecordedRun> runs,
      @Nullable LinkedRuns linked,
      Selection selection,
      OutputLimits limits,
      ReadListener listener)
      throws IOException {
    CaseStore store = new CaseStore(selection, limits, listener, linked != null ? 1 : runs.size());
    try {
      for (RecordedRun run : linked == null ? runs : runs.subList(0, 1)) {
        store.readRun(run, linked);
      }
      store.notes.addAll(
          store.remarks.explain(store.tally.contents(), store.methods.all(), store.sources));
      store.notes.forEach(listener::note);
      return store;
    } catch (IOException | RuntimeException | OutOfMemoryError failure) {
      store.close();
      throw failure;
    }
  }

  public CaseLog log() {
    return new CaseLog(sources, selection.caseKind(), tally.contents(), notes, this::cases);
  }

  /** Returns the methods that have events in the log, in no order. */
  public List<MethodUsage> methodUsage() {
    return tally.usage(methods.all());
  }

  @Override
  public void close() throws IOException {
    try (file;
        objects) {
      samples.close();
    }
  }

  int sourceCount() {
    return sources.size();
  }

  void note(String line) {
    notes.add(Messages.oneLine("note: " + line));
  }

  void reportProgress(double shareOfInput) {
    listener.progress(share(shareOfInput));
  }

  void reportExcerpt(Source source, double shareOfInput) throws IOException {
    List<LogEvent> events = tally.takeExcerpt();
    if (!events.isEmpty()) {
      Contents all = tally.contents();
      Case only = new Case("excerpt", source, Map.of(), List.of(), false, events);
      CaseLog excerpt =
          new CaseLog(
              List.of(source.bare()),
              selection.caseKind(),
              all.withEvents(events.size()),
              List.of(),
              List.of(only));
      listener.excerpt(excerpt, all.events(), share(shareOfInput));
    }
  }

  private double share(double shareOfInput) {
    return (sources.size() + shareOfInput) / inputCount;
  }

  /** With {@code linked}, the run stands for all of them. */
  private void readRun(RecordedRun run, @Nullable LinkedRuns linked) throws IOException {
    Path input = run.firstPart();
    ReadWarnings damage = new ReadWarnings();
    try (RunReader reader = linked == null ? run.open(damage) : linked.open(damage)) {
      if (linked == null) {
        RequiredFacts.check(selection, reader.info(), input);
      }
      for (Services.Member member :
          linked == null ? List.<Services.Member>of() : linked.services().members()) {
        RequiredFacts.check(selection, member.info(), Path.of(member.fileName()));
      }
      if (reader.info().hasFacts()) {
        tally.noteThatOwnCodeIsKnown();
      }
      SourceReader sourceReader = new SourceReader(this, reader, run, linked, damage);
      spooled.add(sourceReader.read());
      damage.warnings(selection.strict()).forEach(line -> notes.add("warning: " + line));
      Source source = sourceReader.source();
      reportExcerpt(source, 1);
      sources.add(source);
    }
  }

  private Iterator<Case> cases() {
    CaseLog log = log();
    return new Producer<>() {
      private int opened;
      private Iterator<Case> current = Collections.emptyIterator();

      @Override
      protected @Nullable Case produce() throws IOException {
        while (!current.hasNext() && opened < sources.size()) {
          Source source = sources.get(opened);
          current = spooled.get(opened++).read(source, log.prefixOf(source));
        }
        return current.hasNext() ? current.next() : null;
      }
    };
  }
}

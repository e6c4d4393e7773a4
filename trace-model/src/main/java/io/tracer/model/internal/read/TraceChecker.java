package io.tracer.model.internal.read;

import static java.util.Objects.requireNonNull;

import io.tracer.model.TraceReader;
import io.tracer.model.internal.format.IdSet;
import io.tracer.model.internal.format.LineType;
import io.tracer.model.internal.input.LineReader;
import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.input.TraceFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tests the promises that docs/trace-format.md makes about the trace entry. */
public final class TraceChecker {
  private final LineReader line;
  private final Limits limits;
  private final Names names;
  private final int maxFaults;
  private final List<String> faults = new ArrayList<>();

  private final Set<String> loaded = new HashSet<>();
  private final Map<Long, ArrayDeque<Name>> stacks = new HashMap<>();
  private final IdSet seenThreads = new IdSet();
  private final IdSet seenObjects = new IdSet();
  private final Map<String, IdSet> liveByClass = new HashMap<>();
  private final IdSet live = new IdSet();
  private long count;
  private long lastStamp = Long.MIN_VALUE;
  private boolean sawObject;
  private boolean sawVmDeath;

  private TraceChecker(LineReader line, int maxFaults) {
    this.line = line;
    this.limits = new Limits();
    limits.follow(line);
    this.names = new Names(limits);
    this.maxFaults = maxFaults;
  }

  /**
   * Returns the first faults, each as one line. If the trace entry has none, reads the whole
   * archive for whatever a conversion would refuse or warn of.
   */
  public static List<String> check(Path path, int maxFaults) throws IOException {
    List<String> faults;
    try (TraceFiles files = TraceFiles.open(path)) {
      RecordedInfo.read(files);
      TraceChecker checker = new TraceChecker(files.trace(), maxFaults);
      checker.checkLines();
      faults = checker.faults;
    }
    if (faults.isEmpty()) {
      try (TraceReader reader = EventReader.open(path, faults::add)) {
        while (reader.next() != null) {}
      }
    }
    return faults;
  }

  private void checkLines() throws IOException {
    boolean tidy = true;
    while (faults.size() < maxFaults && line.next()) {
      if (tidy && line.firstUntidyLine() != 0) {
        tidy = false;
        faults.add(
            line.entry().place()
                + ": line "
                + line.firstUntidyLine()
                + ": a blank line, outer space or carriage return, which only trace2xes forgives");
      }
      try {
        checkLine();
      } catch (TraceException.BadLine fault) {
        faults.add(requireNonNull(fault.getMessage()));
      }
    }
    if (faults.size() < maxFaults && !sawVmDeath) {
      faults.add(line.place() + ": the trace ends without VD; it is unfinished or truncated");
    }
  }

  private void checkLine() throws TraceException {
    LineType type = line.type();
    if (type == null || !type.belongsInTrace() || line.fieldCount() != type.fields + 2) {
      throw line.fault("not one of the eleven line forms");
    }
    long stamp = line.number(1);
    count++;
    need((type == LineType.VS) == (count == 1), "VS must be the first line, and only that");
    need((type == LineType.VI) == (count == 2), "VI must be the second line, and only that");
    need(!sawVmDeath, "a line follows VD");
    need(stamp >= lastStamp, "time runs backwards");
    lastStamp = stamp;
    sawVmDeath |= type == LineType.VD;
    if (type == LineType.CL) {
      loaded.add(names.internedClass(line, 2));
    } else if (type == LineType.OA || type == LineType.OF) {
      checkObject(type == LineType.OA);
    } else if (type == LineType.TB) {
      need(seenThreads.add(line.number(2)), "the thread's id is not new");
      limits.take(Limits.THREAD_BYTES);
      stacks.putIfAbsent(line.number(2), new ArrayDeque<>(1));
    } else if (type == LineType.TE) {
      need(stack().isEmpty(), "the thread ends with calls still open");
      stacks.remove(line.number(2));
      limits.release(Limits.THREAD_BYTES);
    } else if (type == LineType.MN) {
      checkEntry();
    } else if (type == LineType.MX || type == LineType.FP) {
      checkExit();
    }
  }

  private void checkObject(boolean allocated) throws TraceException {
    String className = names.internedClass(line, 2);
    long id = line.number(3);
    IdSet ofClass = liveByClass.computeIfAbsent(className, unused -> new IdSet());
    if (allocated) {
      sawObject = true;
      need(!loaded.add(className), "no CL precedes this class");
      need(id != 0 && seenObjects.add(id), "the object's id is not new");
      live.add(id);
      ofClass.add(id);
    } else {
      live.remove(id);
      need(ofClass.remove(id), "no OA precedes this object");
    }
  }

  private void checkEntry() throws TraceException {
    ArrayDeque<Name> stack = stack();
    Name name = names.method(line, 3);
    long object = line.number(5);
    limits.addCall(stack.size() + 1);
    stack.push(name);
    need(!loaded.add(name.unsigned.className()), "no CL precedes this class");
    if (name.unsigned.name().equals("<init>")) {
      need(object != 0 || !sawObject, "a constructor has object 0");
    } else {
      need(object == 0 || live.contains(object), "the object is not between its OA and OF");
    }
  }

  private void checkExit() throws TraceException {
    ArrayDeque<Name> stack = stack();
    Name name = names.method(line, 3);
    need(stack.peek() == name, "this does not close the thread's innermost call");
    // Falls in step again, so that one missing line is one fault.
    for (boolean open = stack.peek() == name || stack.contains(name); open; ) {
      open = stack.pop() != name;
      limits.removeCall(stack.size() + 1);
    }
  }

  private ArrayDeque<Name> stack() throws TraceException {
    long thread = line.number(2);
    need(stacks.containsKey(thread), "the thread is not between its TB and TE");
    return stacks.computeIfAbsent(thread, unused -> new ArrayDeque<>());
  }

  private void need(boolean holds, String promise) {
    if (!holds && faults.size() < maxFaults) {
      faults.add(requireNonNull(line.fault(promise).getMessage()));
    }
  }
}

package io.tracer.model.internal.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tracer.model.TraceInfo;
import io.tracer.model.internal.facts.ExternalKind;
import io.tracer.model.internal.facts.OwnCode;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.format.Escapes;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.input.LineReader;
import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.input.TraceFiles;
import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The info entry, or what stands in for it in a trace from another tool. */
public final class RecordedInfo implements TraceInfo {
  private static final int MAX_KEYS = 1000;

  private final Map<String, String> values;
  private final int formatVersion;
  private final long startStamp;
  private final Instant startTime;
  private final boolean hasRecordedClock;

  /** Takes the recorded clock if its stamps are the trace's, as they are unless edited. */
  RecordedInfo(Map<String, String> values, TraceFiles files, long firstStamp, boolean startsWithVs)
      throws TraceException {
    this.values = values;
    this.formatVersion = values.isEmpty() ? 0 : (int) number(values, Format.KEY_FORMAT, files);
    if (values.isEmpty()) {
      startStamp = firstStamp;
      startTime = files.traceModified();
    } else {
      long recorded = number(values, Format.KEY_START_STAMP, files);
      startStamp = startsWithVs || firstStamp < recorded ? firstStamp : recorded;
      startTime = Instant.EPOCH.plusNanos(number(values, Format.KEY_START_EPOCH_NANOS, files));
    }
    hasRecordedClock = !values.isEmpty();
  }

  /** Returns the entry's keys, or none if it is absent or some other tool's. */
  static Map<String, String> read(TraceFiles files) throws IOException {
    Map<String, String> values = new LinkedHashMap<>();
    LineReader lines = files.entry(Format.INFO_ENTRY);
    while (lines != null && values.size() < MAX_KEYS && lines.next()) {
      String line = new String(lines.bytes(0, lines.fieldCount() - 1), ISO_8859_1);
      int equals = line.indexOf('=');
      if (values.isEmpty() && !line.matches(Format.KEY_FORMAT + "=\\d+")) {
        break;
      }
      if (equals > 0) {
        values.put(line.substring(0, equals), Escapes.unescape(lines.line().substring(equals + 1)));
      }
    }
    if (!values.isEmpty() && number(values, Format.KEY_FORMAT, files) > Format.VERSION) {
      throw new TraceException(
          files.name(),
          "trace format version "
              + values.get(Format.KEY_FORMAT)
              + " is newer than version "
              + Format.VERSION
              + ", the last that this release reads; use a newer release");
    }
    return values;
  }

  /** Returns the number of the part within its run. A trace that was not rolled is part 1. */
  static long part(Map<String, String> values) {
    String part = values.getOrDefault(Format.KEY_PART, "1");
    return part.matches("[1-9]\\d{0,17}") ? Long.parseLong(part) : 1;
  }

  Map<String, String> values() {
    return values;
  }

  public @Nullable String value(String key) {
    return values.get(key);
  }

  /** For one of several inputs that were recorded under the same name. */
  public void renameApp(String name) {
    values.put(Format.KEY_APP, name);
  }

  /** Tells whether the trace has origins, traits and annotations. Those of 0.1.0 have none. */
  public boolean hasFacts() {
    return values.containsKey(Format.KEY_SCOPE);
  }

  /** Returns the stamp at which the whole run began, with which its id ends. */
  long runStartStamp() {
    String run = values.getOrDefault(Format.KEY_RUN, "");
    String hex = run.substring(run.lastIndexOf('-') + 1);
    return run.contains("-") && hex.matches("[0-9a-f]{1,16}") ? Long.parseUnsignedLong(hex, 16) : 0;
  }

  public Set<ExternalKind> externalKinds() {
    return ExternalKind.allIn(values.getOrDefault(Format.KEY_EXTERNAL, ""));
  }

  public boolean hasHandOffs() {
    return "true".equals(values.get(Format.KEY_HANDOFFS));
  }

  /** Tells whether it marks jobs, and tests with their set-up and tear-down. */
  public boolean hasRuns() {
    return !values.getOrDefault(Format.KEY_RUNS, "").isEmpty();
  }

  /** Tells whether the agent recorded roles and the kinds of gaps. Otherwise they are inferred. */
  public boolean recordsRoles() {
    return values.containsKey(Format.KEY_ROLE_PREFIX + Role.REQUEST);
  }

  /** Says in words which methods have the role, or returns null if none can. */
  public @Nullable String methodsWith(String role) {
    return recordsRoles()
        ? values.get(Format.KEY_ROLE_PREFIX + role)
        : OlderTraces.methodsWith(role);
  }

  public OwnCode ownCode() {
    String packages = values.get(Format.KEY_OWN_PACKAGES);
    return packages != null
        ? OwnCode.ofPackages(packages)
        : OlderTraces.ownCode(values.get(Format.KEY_MAIN));
  }

  @Override
  public int formatVersion() {
    return formatVersion;
  }

  @Override
  public long startStamp() {
    return startStamp;
  }

  @Override
  public Instant startTime() {
    return startTime;
  }

  @Override
  public boolean hasRecordedClock() {
    return hasRecordedClock;
  }

  @Override
  public @Nullable String app() {
    return values.get(Format.KEY_APP);
  }

  @Override
  public @Nullable String tier() {
    return values.get(Format.KEY_TIER);
  }

  @Override
  public @Nullable String node() {
    return values.get(Format.KEY_NODE);
  }

  @Override
  public @Nullable String session() {
    return values.get(Format.KEY_SESSION);
  }

  private static long number(Map<String, String> values, String key, TraceFiles files)
      throws TraceException {
    try {
      return Long.parseLong(values.getOrDefault(key, ""));
    } catch (NumberFormatException notANumber) {
      throw new TraceException(files.name() + " (info)", key + " is missing or not a number");
    }
  }
}

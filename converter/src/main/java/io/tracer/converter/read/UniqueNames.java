package io.tracer.converter.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.read.RecordedInfo;
import io.tracer.model.internal.read.RecordedRun;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.UUID;

/** Names each input by a hash of when and where it began, so that any conversion names it alike. */
public final class UniqueNames {
  private static final int HEX_DIGITS = 20;
  private static final String[] INFO_KEYS = {
    Format.KEY_RUN,
    Format.KEY_PART,
    "pid",
    Format.KEY_NODE,
    Format.KEY_APP,
    Format.KEY_TIER,
    Format.KEY_SESSION
  };

  private final Map<String, Path> named = new HashMap<>();

  /** Tells whether the input is named after its run, whichever parts it has. */
  public static boolean goesByRun(RecordedInfo trace) {
    return trace.value(Format.KEY_RUN) != null;
  }

  public String of(RecordedRun run, RecordedInfo trace) throws TraceException {
    Path path = run.firstPart();
    StringJoiner origin = new StringJoiner("\n");
    boolean byRun = goesByRun(trace);
    if (!byRun) {
      origin.add(trace.startTime().toString()).add(Long.toString(trace.startStamp()));
    }
    for (String key : INFO_KEYS) {
      origin.add(byRun && key.equals(Format.KEY_PART) ? "" : trace.value(key));
    }
    if (!trace.hasRecordedClock()) {
      // Nothing in such a trace tells it from another that was copied in the same moment.
      origin.add(path.toAbsolutePath().normalize().toString());
    }
    String hash = UUID.nameUUIDFromBytes(origin.toString().getBytes(UTF_8)).toString();
    String name = hash.replace("-", "").substring(0, HEX_DIGITS);
    Path earlier = named.putIfAbsent(name, path);
    if (earlier != null) {
      throw new TraceException(
          path.toString(),
          "it is the same trace as " + earlier + ", so --unique cannot tell them apart");
    }
    return name;
  }
}

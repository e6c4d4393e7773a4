package io.tracer.converter.summary;

import io.tracer.converter.summary.Summary.Usage;
import io.tracer.converter.text.Notation;
import io.tracer.converter.text.TextOutput;
import io.tracer.model.EventType;
import io.tracer.model.TraceInfo;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A summary for scripts. Keys may be added in later releases, but none is renamed or removed. */
public final class SummaryJson {
  private SummaryJson() {}

  public static void write(Summary summary, List<String> warnings, TextOutput out)
      throws IOException {
    TraceInfo info = summary.info;
    Map<String, @Nullable Object> root = new LinkedHashMap<>();
    root.put("app", info.app());
    root.put("tier", info.tier());
    root.put("node", info.node());
    root.put("session", info.session());
    root.put("formatVersion", info.formatVersion());
    root.put(
        "start", info.hasRecordedClock() ? Notation.date(info.startTime().toEpochMilli()) : null);
    root.put("durationNanos", summary.durationNanos);
    root.put("threads", summary.count(EventType.THREAD_START));
    root.put("threadsWithCalls", summary.threadsWithCalls);
    root.put("methods", summary.methodCount());
    root.put("calls", summary.count(EventType.CALL));
    root.put("returns", summary.count(EventType.RETURN));
    root.put("throws", summary.count(EventType.THROW));
    root.put("handles", summary.count(EventType.HANDLE));
    root.put("callings", summary.count(EventType.CALLING));
    root.put("openCalls", summary.openCalls);
    root.put("maxDepth", summary.maxDepth);
    root.put("classesLoaded", summary.count(EventType.CLASS_LOAD));
    root.put("objectsAllocated", summary.count(EventType.OBJECT_ALLOCATION));
    root.put("objectsFreed", summary.count(EventType.OBJECT_FREE));
    root.put("topThreadsByCalls", ranking(summary.busiestThreads));
    root.put("topPackagesByCalls", ranking(summary.topPackages()));
    root.put("topMethodsByCalls", ranking(summary.topMethods(Usage.BY_CALLS)));
    root.put("topMethodsBySelfTime", ranking(summary.topMethods(Usage.BY_SELF_TIME)));
    root.put(
        "exceptions",
        summary.exceptions.entrySet().stream()
            .map(
                each ->
                    object(
                        "type",
                        each.getKey(),
                        "throws",
                        each.getValue().callsEnded,
                        "handles",
                        each.getValue().caught))
            .toList());
    root.put(
        "untraced",
        summary.untraced.stream()
            .map(
                gap ->
                    object(
                        "class", gap.className(), "method", gap.method(), "reason", gap.reason()))
            .toList());
    root.put("warnings", warnings);
    writeValue(out, root, "\n");
    out.raw('\n');
  }

  private static List<Map<Object, Object>> ranking(List<Usage> usages) {
    return usages.stream()
        .map(
            usage ->
                object(
                    "name",
                    usage.name,
                    "pattern",
                    usage.pattern,
                    "calls",
                    usage.calls,
                    "selfNanos",
                    usage.selfNanos))
        .toList();
  }

  private static Map<Object, Object> object(Object... keysAndValues) {
    Map<Object, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      object.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    return object;
  }

  private static void writeValue(TextOutput out, @Nullable Object value, String newLine)
      throws IOException {
    String inner = newLine + "  ";
    String separator = inner;
    if (value instanceof Map<?, ?> map) {
      out.raw('{');
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        writeValue(
            out.raw(separator).json(String.valueOf(entry.getKey())).raw(": "),
            entry.getValue(),
            inner);
        separator = "," + inner;
      }
      out.raw(newLine).raw('}');
    } else if (value instanceof List<?> list) {
      out.raw('[');
      for (Object element : list) {
        writeValue(out.raw(separator), element, inner);
        separator = "," + inner;
      }
      out.raw(list.isEmpty() ? "" : newLine).raw(']');
    } else if (value instanceof String text) {
      out.json(text);
    } else {
      out.raw(String.valueOf(value));
    }
  }
}

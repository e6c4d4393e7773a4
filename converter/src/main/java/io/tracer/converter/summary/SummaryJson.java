package io.tracer.converter.summary;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tracer.converter.json.JsonOutput;
import io.tracer.converter.log.Finding;
import io.tracer.converter.log.RouteFigures;
import io.tracer.converter.log.Services;
import io.tracer.model.EventType;
import io.tracer.model.TraceInfo;
import io.tracer.model.internal.gap.Gap;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;

/** A summary for scripts. Keys may be added in later releases, but none is renamed or removed. */
public final class SummaryJson {
  private final Summary summary;
  private final JsonGenerator json;

  private SummaryJson(Summary summary, JsonGenerator json) {
    this.summary = summary;
    this.json = json;
  }

  public static void write(Summary summary, List<String> warnings, OutputStream out)
      throws IOException {
    try (JsonGenerator json = JsonOutput.indentedTo(out)) {
      json.writeStartObject();
      SummaryJson parts = new SummaryJson(summary, json);
      parts.labels();
      parts.counts();
      parts.rankings();
      parts.exceptions();
      parts.untraced();
      parts.texts("warnings", warnings);
      parts.texts("gaps", List.copyOf(summary.gaps));
      json.writeNumberField("tracerNanos", summary.rankings.tracerNanos);
      json.writeNumberField("runs", summary.traces.size());
      parts.texts("next", summary.next.exists() ? summary.next.arguments() : List.of());
      parts.tally("roles", summary.roles);
      parts.tally("attributes", summary.attributeKeys);
      parts.routes();
      parts.tests();
      parts.findings();
      parts.texts("suggestedExternal", summary.suggested.stream().map(kind -> kind.word).toList());
      if (summary.services != null) {
        parts.services(summary.services);
      }
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private void labels() throws IOException {
    json.writeStringField("app", summary.common(TraceInfo::app));
    json.writeStringField("tier", summary.common(TraceInfo::tier));
    json.writeStringField("node", summary.common(TraceInfo::node));
    json.writeStringField("session", summary.common(TraceInfo::session));
    json.writeNumberField(
        "formatVersion",
        summary.traces.stream().mapToInt(TraceInfo::formatVersion).max().orElse(0));
    json.writeStringField("start", summary.start());
  }

  private void counts() throws IOException {
    json.writeNumberField("durationNanos", summary.durationNanos);
    count("threads", EventType.THREAD_START);
    json.writeNumberField("threadsWithCalls", summary.rankings.threadsWithCalls);
    json.writeNumberField("methods", summary.rankings.methodCount());
    count("calls", EventType.CALL);
    count("returns", EventType.RETURN);
    count("throws", EventType.THROW);
    count("handles", EventType.HANDLE);
    count("callings", EventType.CALLING);
    json.writeNumberField("openCalls", summary.rankings.openCalls);
    json.writeNumberField("maxDepth", summary.rankings.maxDepth);
    count("classesLoaded", EventType.CLASS_LOAD);
    count("objectsAllocated", EventType.OBJECT_ALLOCATION);
    count("objectsFreed", EventType.OBJECT_FREE);
  }

  private void count(String key, EventType type) throws IOException {
    json.writeNumberField(key, summary.count(type));
  }

  private void rankings() throws IOException {
    CallRankings rankings = summary.rankings;
    ranking("topThreadsByCalls", rankings.topThreads());
    ranking("topPackagesByCalls", rankings.topPackages());
    ranking("topMethodsByCalls", rankings.topMethods(CallUsage.BY_CALLS));
    ranking("topMethodsBySelfTime", rankings.topMethods(CallUsage.BY_SELF_TIME));
  }

  private void ranking(String key, List<CallUsage> usages) throws IOException {
    json.writeArrayFieldStart(key);
    for (CallUsage usage : usages) {
      json.writeStartObject();
      json.writeStringField("name", usage.name);
      json.writeStringField("pattern", usage.pattern);
      json.writeNumberField("calls", usage.calls);
      json.writeNumberField("selfNanos", usage.selfNanos);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void routes() throws IOException {
    json.writeArrayFieldStart("routes");
    for (RouteFigures each : summary.routes.all()) {
      json.writeStartObject();
      json.writeStringField("route", each.route);
      json.writeNumberField("requests", each.requests());
      json.writeNumberField("failures", each.failures());
      if (each.slowestNanos() >= 0) {
        json.writeNumberField("medianNanos", each.medianNanos());
        json.writeNumberField("slowestNanos", each.slowestNanos());
      }
      json.writeStringField("example", each.example());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void tests() throws IOException {
    json.writeArrayFieldStart("tests");
    for (RouteFigures each : summary.tests.all()) {
      json.writeStartObject();
      json.writeStringField("name", each.route);
      json.writeNumberField("runs", each.requests());
      json.writeNumberField("failures", each.failures());
      json.writeNumberField("slowestNanos", each.slowestNanos());
      json.writeStringField("example", each.example());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void services(Services services) throws IOException {
    traffic("links", services.linked());
    traffic("unlinked", services.unlinked());
    json.writeArrayFieldStart("clockShifts");
    for (Services.Member member : services.members()) {
      json.writeStartObject();
      json.writeStringField("source", member.fileName());
      json.writeNumberField("nanos", member.shiftNanos());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void traffic(String key, List<Services.Traffic> all) throws IOException {
    json.writeArrayFieldStart(key);
    for (Services.Traffic each : all) {
      json.writeStartObject();
      json.writeStringField("from", each.from());
      json.writeStringField("to", each.to());
      json.writeNumberField("count", each.count());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void findings() throws IOException {
    json.writeArrayFieldStart("findings");
    for (Finding each : summary.findings.all()) {
      json.writeStartObject();
      json.writeStringField("kind", each.subject.kind().word);
      json.writeStringField("name", each.subject.name());
      json.writeNumberField("count", each.count());
      json.writeStringField("caller", each.subject.caller());
      json.writeNumberField("cases", each.cases());
      json.writeStringField("text", each.subject.text());
      json.writeNumberField("nanos", each.nanos());
      json.writeStringField("example", each.example());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void exceptions() throws IOException {
    json.writeArrayFieldStart("exceptions");
    for (Map.Entry<String, Summary.Exceptions> each : summary.exceptions.entrySet()) {
      json.writeStartObject();
      json.writeStringField("type", each.getKey());
      json.writeNumberField("throws", each.getValue().callsEnded);
      json.writeNumberField("handles", each.getValue().caught);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void untraced() throws IOException {
    json.writeArrayFieldStart("untraced");
    for (Gap gap : summary.untraced) {
      json.writeStartObject();
      json.writeStringField("class", gap.className());
      json.writeStringField("method", gap.method());
      json.writeStringField("reason", gap.reason());
      json.writeStringField("kind", gap.kind.word);
      json.writeStringField("subject", gap.subject);
      json.writeNumberField("count", gap.count);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void tally(String key, Map<String, Long> counts) throws IOException {
    json.writeObjectFieldStart(key);
    for (Map.Entry<String, Long> each : counts.entrySet()) {
      json.writeNumberField(each.getKey(), each.getValue());
    }
    json.writeEndObject();
  }

  private void texts(String key, List<String> texts) throws IOException {
    json.writeArrayFieldStart(key);
    for (String text : texts) {
      json.writeString(text);
    }
    json.writeEndArray();
  }
}

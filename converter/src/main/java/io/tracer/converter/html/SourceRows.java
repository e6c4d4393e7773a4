package io.tracer.converter.html;

import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.Labels;
import io.tracer.converter.log.RecordingLimits;
import io.tracer.converter.log.Sample;
import io.tracer.converter.log.Source;
import io.tracer.converter.text.Notation;
import io.tracer.model.internal.read.RecordedInfo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Writes what the page says about each input, with its telemetry thinned to fit. */
final class SourceRows {
  private static final int FEWEST_POINTS = 10;
  private static final int MAX_UNTRACED = 2000;
  private static final int MAX_NOTES = 500;

  /** CPU loads are written in hundredths of a percent. */
  private static final int FULL_LOAD = 10_000;

  private SourceRows() {}

  static void write(PageJson json, CaseLog log, Limits limits) throws IOException {
    int inputs = Math.max(1, log.sources().size());
    json.key("noteCount").numbers(log.notes().size());
    json.rows("notes", first(log.notes(), MAX_NOTES), json::text);
    json.key("sources").startArray();
    for (Source source : log.sources()) {
      Labels labels = source.labels();
      json.startObject().key("file").text(source.fileName());
      json.key("app").text(labels.app()).key("tier").text(labels.tier());
      json.key("node").text(labels.node()).key("session").text(labels.session());
      json.key("ownPackages").text(source.ownPackages());
      json.key("start").text(Notation.date(source.epochMillis(source.startStamp())));
      json.key("duration").numbers(source.endStamp() - source.startStamp());
      json.rows("gaps", first(gapsOf(source), MAX_NOTES / inputs + 1), json::text);
      json.key("untracedCount").numbers(source.untraced().size());
      json.rows(
          "untraced",
          first(source.untraced(), MAX_UNTRACED / inputs),
          gap -> json.text(gap.className()).text(gap.method()).text(gap.reason()));
      writeSamples(json, source, Math.max(FEWEST_POINTS, limits.points() / inputs));
      json.endObject();
    }
    json.endArray();
  }

  /** Returns sentences about whole stretches that the input lacks. */
  private static List<String> gapsOf(Source source) {
    RecordedInfo info = source.info();
    List<String> gaps =
        new ArrayList<>(info == null ? List.of() : RecordingLimits.of(info).sentences());
    gaps.addAll(source.damage());
    return gaps;
  }

  private static <T> List<T> first(List<T> all, int count) {
    return all.subList(0, Math.min(count, all.size()));
  }

  private static void writeSamples(PageJson json, Source source, int points) throws IOException {
    long count = 0;
    for (Sample unused : source.samples()) {
      count++;
    }
    long perPoint = (count + points - 1) / points;
    json.key("samples").numbers(count).key("points").startArray();
    List<Sample> group = new ArrayList<>();
    for (Sample sample : source.samples()) {
      group.add(sample);
      if (--count % perPoint == 0) {
        writePoint(json, source, group);
        group.clear();
      }
    }
    json.endArray();
  }

  /** Takes the mean of the loads but the peak of the rest, so that no spike of the heap is lost. */
  private static void writePoint(PageJson json, Source source, List<Sample> group)
      throws IOException {
    double user = 0;
    double kernel = 0;
    int withCpu = 0;
    long threads = 0;
    long daemons = 0;
    long memory = 0;
    for (Sample sample : group) {
      // The first sample has no CPU time behind it, and so no load to show.
      if (sample.hasCpu() && sample.cpuUser() + sample.cpuKernel() + sample.cpuIdle() > 0) {
        user += sample.userLoad();
        kernel += sample.kernelLoad();
        withCpu++;
      }
      threads = Math.max(threads, sample.threads());
      daemons = Math.max(daemons, sample.daemonThreads());
      memory = Math.max(memory, sample.memoryUsed());
    }
    Sample last = group.get(group.size() - 1);
    json.startArray().numbers(last.stamp() - source.startStamp());
    json.numbers(meanLoad(user, withCpu), meanLoad(kernel, withCpu));
    json.numbers(threads, daemons, memory, last.memoryTotal()).endArray();
  }

  private static long meanLoad(double sum, int count) {
    return count == 0 ? -1 : Math.round(sum / count * FULL_LOAD);
  }
}

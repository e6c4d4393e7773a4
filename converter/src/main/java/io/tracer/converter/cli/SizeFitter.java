package io.tracer.converter.cli;

import io.tracer.converter.attributes.Profile;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.output.OutputFormat;
import io.tracer.converter.store.CaseStore;
import io.tracer.converter.store.MethodUsage;
import io.tracer.model.internal.text.Units;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Applies {@code --max-size}. It estimates which methods must go, reads the inputs again without
 * them, and writes the result to nowhere, so the size that it accepts is measured and not guessed.
 */
final class SizeFitter {
  private static final int NAMED = 20;
  private static final double FIRST_AIM = 0.97;

  /** A result below this share of the limit is worth one more try with fewer methods dropped. */
  private static final double WELL_FILLED = 0.8;

  private static final Comparator<MethodUsage> DROP_ORDER =
      Comparator.comparing(MethodUsage::own)
          .thenComparingLong(method -> -method.calls())
          .thenComparing(MethodUsage::label);

  private final long maxBytes;
  private final OutputFormat format;
  private final Profile profile;
  private final List<MethodUsage> dropped = new ArrayList<>();

  /** Reads all inputs without some methods. */
  interface Reading {
    CaseStore without(Set<String> labels, SizeForecast forecast) throws IOException;
  }

  SizeFitter(long maxBytes, OutputFormat format, Profile profile) {
    this.maxBytes = maxBytes;
    this.format = format;
    this.profile = profile;
  }

  /** {@code asWritten} makes of a store's log the very one that will be written. */
  CaseStore fit(Reading reading, UnaryOperator<CaseLog> asWritten) throws IOException {
    List<MethodUsage> all = null;
    boolean mayTakeBack = true;
    double aim = FIRST_AIM;
    while (true) {
      SizeForecast forecast = new SizeForecast(format, profile, "", Long.MAX_VALUE);
      CaseStore store =
          reading.without(
              dropped.stream().map(MethodUsage::label).collect(Collectors.toSet()), forecast);
      boolean accepted = false;
      try {
        forecast.finish(store.log().contents());
        long size =
            forecast.bytes() > 2.0 * maxBytes
                ? forecast.bytes()
                : measure(asWritten.apply(store.log()));
        List<MethodUsage> present = store.methodUsage();
        all = all == null ? present : all;
        double bytesPerEvent = (double) size / Math.max(1, store.log().contents().events());
        if (size > maxBytes) {
          if (present.isEmpty()) {
            throw new IOException("--max-size is too small even for an empty log");
          }
          dropped.addAll(toDrop(present, aim * maxBytes / bytesPerEvent));
          // Aim ever lower, so that few rounds are needed where size and events are not in step.
          aim = Math.max(0.1, 1 - 2 * (1 - aim));
          continue;
        }
        List<MethodUsage> fewer = toDrop(all, FIRST_AIM * maxBytes / bytesPerEvent);
        if (mayTakeBack && size < WELL_FILLED * maxBytes && fewer.size() < dropped.size()) {
          mayTakeBack = false;
          dropped.clear();
          dropped.addAll(fewer);
          continue;
        }
        accepted = true;
        return store;
      } finally {
        if (!accepted) {
          store.close();
        }
      }
    }
  }

  /** Returns the lines that name what went. Own methods are named first, since they matter most. */
  List<String> report() {
    List<String> lines = new ArrayList<>();
    for (boolean own : new boolean[] {true, false}) {
      List<MethodUsage> went =
          dropped.stream().filter(method -> method.own() == own).sorted(DROP_ORDER).toList();
      if (went.isEmpty()) {
        continue;
      }
      lines.add(
          "note: --max-size dropped "
              + Units.count(went.size(), own ? "own method" : "method")
              + " with "
              + Units.count(went.stream().mapToLong(MethodUsage::calls).sum(), "call")
              + ":");
      went.stream()
          .limit(NAMED)
          .forEach(
              method ->
                  lines.add(
                      "note:   " + method.label() + ", " + Units.count(method.calls(), "call")));
      if (went.size() > NAMED) {
        lines.add(
            "note:   and "
                + Units.count(went.size() - NAMED)
                + " more, down to "
                + Units.count(went.get(went.size() - 1).calls(), "call")
                + "; trace2xes summary --top N lists methods by their calls");
      }
    }
    return lines;
  }

  /** Never all of several: the estimate may be too high, and the next round will tell. */
  private static List<MethodUsage> toDrop(List<MethodUsage> methods, double eventsThatFit) {
    List<MethodUsage> ordered = methods.stream().sorted(DROP_ORDER).toList();
    long events = ordered.stream().mapToLong(MethodUsage::events).sum();
    int count = 0;
    while (events > eventsThatFit && count < Math.max(1, ordered.size() - 1)) {
      events -= ordered.get(count++).events();
    }
    return ordered.subList(0, count);
  }

  private long measure(CaseLog log) throws IOException {
    ByteCounter counter = new ByteCounter();
    format.writer(profile).write(log, counter);
    return counter.count;
  }

  private static final class ByteCounter extends OutputStream {
    long count;

    @Override
    public void write(int b) {
      count++;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      count += length;
    }
  }
}

package io.tracer.benchmarks;

import io.tracer.converter.attributes.Profile;
import io.tracer.converter.options.LogOptions;
import io.tracer.converter.store.CaseStore;
import io.tracer.converter.xes.LazyLog;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.deckfour.xes.model.XEvent;
import org.deckfour.xes.model.XLog;
import org.deckfour.xes.model.XTrace;
import org.deckfour.xes.model.impl.XAttributeMapImpl;
import org.deckfour.xes.model.impl.XEventImpl;
import org.deckfour.xes.model.impl.XLogImpl;
import org.deckfour.xes.model.impl.XTraceImpl;
import org.deckfour.xes.out.XesXmlSerializer;

/**
 * Times OpenXES's own serializer, and nothing else, on every twentieth batch of a trace's events.
 * Prints the microseconds and the attributes per event. The first batch only warms it up.
 */
public final class StockSerializer {
  private static final int BATCH_EVENTS = 10_000;
  private static final int BATCHES_PER_TIMED_ONE = 20;

  private StockSerializer() {}

  public static void main(String[] arguments) throws IOException {
    long nanos = 0;
    long events = 0;
    long attributes = 0;
    long seen = 0;
    XTrace batch = new XTraceImpl(new XAttributeMapImpl());
    try (CaseStore store =
        CaseStore.read(
            List.of(Path.of(arguments[0])), LogOptions.parse().selection(), note -> {})) {
      for (XTrace trace : LazyLog.of(store.log(), Profile.STANDARD)) {
        for (XEvent event : trace) {
          if (seen++ / BATCH_EVENTS % BATCHES_PER_TIMED_ONE == 0) {
            batch.add(new XEventImpl(event.getAttributes()));
          }
          if (batch.size() == BATCH_EVENTS) {
            long took = serialize(batch);
            if (seen > BATCH_EVENTS) {
              nanos += took;
              events += BATCH_EVENTS;
              attributes += batch.stream().mapToLong(each -> each.getAttributes().size()).sum();
            }
            batch.clear();
          }
        }
      }
    }
    System.out.println(
        "result " + nanos / 1e3 / events + " " + Math.round((double) attributes / events));
  }

  private static long serialize(XTrace batch) throws IOException {
    XLog log = new XLogImpl(new XAttributeMapImpl());
    log.add(batch);
    try (OutputStream out =
        new BufferedOutputStream(
            Files.newOutputStream(
                Path.of("stock.xes"), StandardOpenOption.CREATE, StandardOpenOption.APPEND))) {
      long start = System.nanoTime();
      new XesXmlSerializer().serialize(log, out);
      return System.nanoTime() - start;
    }
  }
}

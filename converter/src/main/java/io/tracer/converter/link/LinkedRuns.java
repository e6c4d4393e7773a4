package io.tracer.converter.link;

import io.tracer.converter.log.Labels;
import io.tracer.converter.log.Services;
import io.tracer.converter.spool.Decoder;
import io.tracer.converter.spool.Encoder;
import io.tracer.converter.spool.ScratchFile;
import io.tracer.converter.spool.Spool;
import io.tracer.converter.spool.SpoolReader;
import io.tracer.model.internal.read.RecordedInfo;
import io.tracer.model.internal.read.RecordedRun;
import io.tracer.model.internal.read.RunReader;
import io.tracer.model.internal.text.Units;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Several runs, with their requests and messages paired. All that grows with them is sorted in
 * temporary files: the ends by key, the pairs by receiver, and then each end by its time.
 */
public final class LinkedRuns implements Closeable {
  private static final int MAX_ADDRESSES = 1000;

  public final List<RecordedRun> runs;
  private final List<RecordedInfo> traces = new ArrayList<>();
  private final List<ScratchFile> files = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final List<@Nullable String> apps;
  private final Labels labels;
  private final Map<List<String>, Long> linked = new HashMap<>();
  private final Map<List<String>, Long> unlinked = new HashMap<>();
  private final Spool byTime;
  private final long[] shifts;
  private final boolean anyTalk;

  /** {@code labels} override the recorded ones. */
  public LinkedRuns(List<RecordedRun> runs, Labels labels) throws IOException {
    this.runs = runs;
    this.labels = labels;
    try {
      readInfo();
      Spool byKey = newSpool();
      Spool senders = newSpool();
      for (int input = 0; input < runs.size(); input++) {
        EndCollector collector = new EndCollector(input, epochOfStampZero(input), byKey, senders);
        runs.get(input).readLinks(collector);
        collector.finish();
      }
      byKey.finish();
      senders.finish();
      Spool byReceiver = newSpool();
      EndMatcher.pair(
          byKey,
          (sender, receiver) -> {
            Encoder out = byReceiver.group(LinkEnd.groupOfTime(receiver.time())).body;
            sender.encode(out);
            receiver.encode(out);
          });
      byReceiver.finish();
      ClockShifts clocks = new ClockShifts(runs.size());
      Set<List<Integer>> talking = new HashSet<>();
      forEachPair(
          byReceiver,
          (sender, receiver) -> {
            clocks.add(sender, receiver);
            talking.add(List.of(sender.input(), receiver.input()));
          });
      anyTalk = talking.stream().anyMatch(pair -> !pair.get(0).equals(pair.get(1)));
      apps =
          ServiceNames.of(
              traces, this::distinctFileName, (from, to) -> talking.contains(List.of(from, to)));
      IntStream.range(0, runs.size()).forEach(input -> rename(input, traces.get(input)));
      shifts = clocks.nanos();
      IntStream.range(0, runs.size()).forEach(input -> names.add(member(input).name()));
      byTime = newSpool();
      Spool pairedSenders = newSpool();
      forEachPair(byReceiver, (sender, receiver) -> keep(sender, receiver, pairedSenders));
      byTime.finish();
      pairedSenders.finish();
      countUnlinked(senders, pairedSenders);
    } catch (IOException | RuntimeException failure) {
      close();
      throw failure;
    }
  }

  /** Returns null unless one of the runs has sent a request or message to another. */
  public static @Nullable LinkedRuns ifAnyTalk(List<RecordedRun> runs, Labels labels)
      throws IOException {
    if (runs.size() < 2
        || runs.size() > Services.MAX_MEMBERS
        || !runs.stream().allMatch(RecordedRun::hasHandOffs)
        || runs.stream().filter(RecordedRun::hasSteps).count() < 2) {
      return null;
    }
    LinkedRuns linked = new LinkedRuns(runs, labels);
    if (linked.anyTalk) {
      return linked;
    }
    linked.close();
    return null;
  }

  public Services services() {
    return new Services(
        IntStream.range(0, runs.size()).mapToObj(this::member).toList(),
        traffic(linked),
        traffic(unlinked));
  }

  /** Returns when the earliest run began, on its shifted clock. That is where the reader begins. */
  public Instant startTime() {
    return traces.get(earliest()).startTime().plusNanos(shifts[earliest()]);
  }

  public RunReader open(Consumer<String> warnings) throws IOException {
    int base = earliest();
    LinkedReader reader = new LinkedReader(traces.get(base), new PairTable(byTime, shifts));
    try {
      for (int input = 0; input < runs.size(); input++) {
        long toBase =
            epochOfStampZero(input) + shifts[input] - epochOfStampZero(base) - shifts[base];
        RunReader own = runs.get(input).open(warnings);
        rename(input, own.info());
        reader.add(new LinkedInput(input, own, epochOfStampZero(input), toBase));
      }
      return reader;
    } catch (IOException | RuntimeException failure) {
      reader.close();
      throw failure;
    }
  }

  @Override
  public void close() throws IOException {
    for (ScratchFile file : files) {
      file.close();
    }
  }

  private void readInfo() throws IOException {
    if (runs.size() > Services.MAX_MEMBERS) {
      throw new IOException("--link takes up to " + Units.count(Services.MAX_MEMBERS, "run"));
    }
    for (RecordedRun run : runs) {
      try (RunReader reader = run.open(warning -> {})) {
        traces.add(reader.info());
      }
    }
    if (traces.stream().allMatch(each -> each.externalKinds().isEmpty())) {
      throw new IOException(
          "--link needs requests and messages, which no input records; record each service without the agent's external=false");
    }
  }

  /** Gives each receiver's one pair. A header wins, but a connection has the addresses. */
  private static void forEachPair(Spool byReceiver, EndMatcher.PairSink sink) throws IOException {
    for (SpoolReader reader = byReceiver.read(); reader.next(); ) {
      Map<EndId, List<LinkEnd>> best = new LinkedHashMap<>();
      for (Decoder in = reader.body(); in != null; in = reader.body()) {
        List<LinkEnd> pair = List.of(LinkEnd.decode(in), LinkEnd.decode(in));
        best.merge(EndId.of(pair.get(1)), pair, LinkedRuns::better);
      }
      for (List<LinkEnd> pair : best.values()) {
        sink.accept(pair.get(0), pair.get(1));
      }
    }
  }

  private static List<LinkEnd> better(List<LinkEnd> one, List<LinkEnd> other) {
    boolean agree =
        one.get(0).input() == other.get(0).input() && one.get(0).time() == other.get(0).time();
    return one.get(0).isOfConnection() == agree ? one : other;
  }

  private void keep(LinkEnd sender, LinkEnd receiver, Spool pairedSenders) throws IOException {
    String connection = sender.isOfConnection() ? sender.key() : sender.connection();
    PairTable.write(byTime, shifts, sender, sender, connection);
    PairTable.write(byTime, shifts, receiver, sender, "");
    Encoder out = pairedSenders.group(LinkEnd.groupOfTime(sender.time())).body;
    out.number(sender.input());
    out.number(sender.time());
    linked.merge(List.of(names.get(sender.input()), names.get(receiver.input())), 1L, Long::sum);
  }

  private void countUnlinked(Spool senders, Spool pairedSenders) throws IOException {
    SpoolReader paired = pairedSenders.read();
    boolean hasPaired = paired.next();
    for (SpoolReader all = senders.read(); all.next(); ) {
      Set<EndId> hasPair = new HashSet<>();
      for (; hasPaired && paired.key() <= all.key(); hasPaired = paired.next()) {
        for (Decoder in = paired.body(); in != null; in = paired.body()) {
          hasPair.add(new EndId((int) in.number(), in.number()));
        }
      }
      for (Decoder in = all.body(); in != null; in = all.body()) {
        LinkEnd sender = LinkEnd.decode(in);
        if (!hasPair.contains(EndId.of(sender))) {
          String from = names.get(sender.input());
          boolean hasRoom =
              unlinked.size() < MAX_ADDRESSES || unlinked.containsKey(List.of(from, sender.key()));
          unlinked.merge(List.of(from, hasRoom ? sender.key() : "other addresses"), 1L, Long::sum);
        }
      }
    }
  }

  private static List<Services.Traffic> traffic(Map<List<String>, Long> counts) {
    return counts.entrySet().stream()
        .map(
            each ->
                new Services.Traffic(each.getKey().get(0), each.getKey().get(1), each.getValue()))
        .sorted(
            Comparator.<Services.Traffic>comparingLong(each -> -each.count())
                .thenComparing(Services.Traffic::from)
                .thenComparing(Services.Traffic::to))
        .toList();
  }

  private Services.Member member(int input) {
    RecordedInfo info = traces.get(input);
    return new Services.Member(fileName(input), labels.or(info), info, shifts[input]);
  }

  private String fileName(int input) {
    return String.valueOf(runs.get(input).firstPart().getFileName());
  }

  /** Each container may have written a {@code trace.zip}, too. */
  private String distinctFileName(int input) {
    boolean isDistinct =
        IntStream.range(0, runs.size()).filter(i -> fileName(i).equals(fileName(input))).count()
            == 1;
    return isDistinct ? fileName(input) : "input " + (input + 1);
  }

  private void rename(int input, RecordedInfo info) {
    String app = apps.get(input);
    if (app != null) {
      info.renameApp(app);
    }
  }

  private int earliest() {
    return IntStream.range(0, runs.size())
        .boxed()
        .min(Comparator.comparing(input -> traces.get(input).startTime().plusNanos(shifts[input])))
        .orElseThrow();
  }

  private long epochOfStampZero(int input) {
    RecordedInfo info = traces.get(input);
    return Duration.between(Instant.EPOCH, info.startTime()).toNanos() - info.startStamp();
  }

  private Spool newSpool() throws IOException {
    ScratchFile file = new ScratchFile();
    files.add(file);
    return new Spool(file);
  }
}

package io.tracer.converter.link;

import io.tracer.converter.spool.Decoder;
import io.tracer.converter.spool.Encoder;
import io.tracer.converter.spool.Spool;
import io.tracer.converter.spool.SpoolReader;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Says of each end of a link what it is paired with. It is asked in the order of the shifted times,
 * so it keeps only the entries around that moment in memory.
 */
final class PairTable {
  private final SpoolReader reader;
  private final long[] shifts;
  private final Map<EndId, Pairing> near = new HashMap<>();
  private boolean hasMore;

  /**
   * What an end has of a pair.
   *
   * @param receivers how many the sender has; 1 at a receiver
   * @param key at a sender, that of its connection if it knows one
   */
  record Pairing(EndId sender, long receivers, String key) {
    Pairing plus(Pairing other) {
      return new Pairing(sender, receivers + other.receivers, other.key);
    }
  }

  PairTable(Spool byTime, long[] shifts) throws IOException {
    this.reader = byTime.read();
    this.shifts = shifts;
    hasMore = reader.next();
  }

  /** Adds the entry of one end. */
  static void write(Spool byTime, long[] shifts, LinkEnd end, LinkEnd sender, String key)
      throws IOException {
    Encoder out = byTime.group(LinkEnd.groupOfTime(end.time() + shifts[end.input()])).body;
    out.number(end.input());
    out.number(end.time());
    out.number(sender.input());
    out.number(sender.time());
    out.text(key);
  }

  /** Returns null for an end that has no pair. */
  @Nullable Pairing peek(int input, long time) throws IOException {
    long group = LinkEnd.groupOfTime(time + shifts[input]);
    for (; hasMore && reader.key() <= group; hasMore = reader.next()) {
      for (Decoder in = reader.body(); in != null; in = reader.body()) {
        near.merge(
            new EndId((int) in.number(), in.number()),
            new Pairing(new EndId((int) in.number(), in.number()), 1, in.text()),
            Pairing::plus);
      }
    }
    return near.get(new EndId(input, time));
  }

  @Nullable Pairing take(int input, long time) throws IOException {
    return peek(input, time) == null ? null : near.remove(new EndId(input, time));
  }
}

package io.tracer.converter.perfetto;

import io.tracer.converter.log.EventKind;
import io.tracer.converter.log.LogEvent;
import io.tracer.model.internal.format.Format;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives each request a track that is free, since those that share a thread may overlap. */
final class RequestTracks {
  /** After the lanes of steps. */
  private static final long FIRST = Format.FIRST_LANE + 1_000_000;

  /** For each process, when each of its tracks is free again. */
  private final Map<Integer, List<Long>> freeFrom = new HashMap<>();

  private final Map<Long, Integer> byCall = new HashMap<>();

  void beginCase() {
    byCall.clear();
  }

  /** Takes the start or the end of a request, and returns its track. */
  long of(int process, LogEvent event, long nanos) {
    List<Long> tracks = freeFrom.computeIfAbsent(process, unused -> new ArrayList<>());
    int track = byCall.computeIfAbsent(event.call(), unused -> firstFree(tracks, nanos));
    tracks.set(track, event.kind() == EventKind.CALL ? Long.MAX_VALUE : nanos);
    return FIRST + track;
  }

  /** Returns the track of a call in this case, which is its thread's unless it is a request. */
  long of(long call, long thread) {
    Integer track = byCall.get(call);
    return track == null ? thread : FIRST + track;
  }

  private static int firstFree(List<Long> tracks, long nanos) {
    for (int i = 0; i < tracks.size(); i++) {
      if (tracks.get(i) < nanos) {
        return i;
      }
    }
    tracks.add(Long.MAX_VALUE);
    return tracks.size() - 1;
  }
}

package io.tracer.converter.log;

import io.tracer.model.internal.read.RecordedInfo;
import io.tracer.model.internal.text.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The inputs that {@code --link} has joined into one source, and what went between them. In that
 * source, a thread's id also says which member it is of.
 *
 * @param unlinked the steps whose other end was not found, with an address as their target
 */
public record Services(List<Member> members, List<Traffic> linked, List<Traffic> unlinked) {
  private static final int MEMBER_SHIFT = 52;
  private static final int NAMED_ADDRESSES = 3;

  /** As many as the ids leave room for. */
  public static final int MAX_MEMBERS = 1 << (Long.SIZE - 1 - MEMBER_SHIFT);

  /**
   * One input.
   *
   * @param shiftNanos what was added to its clock
   */
  public record Member(String fileName, Labels labels, RecordedInfo info, long shiftNanos) {
    public String name() {
      return Objects.requireNonNullElse(labels.app(), fileName);
    }
  }

  /** The requests and messages from one application to another. */
  public record Traffic(String from, String to, long count) {}

  /** Makes the id of a thread or a task unique among all members. */
  public static long joinedId(int member, long id) {
    return ((long) member << MEMBER_SHIFT) | localId(id);
  }

  public static int memberOf(long joinedId) {
    return (int) (joinedId >>> MEMBER_SHIFT);
  }

  public static long localId(long joinedId) {
    return joinedId & ((1L << MEMBER_SHIFT) - 1);
  }

  /** Returns what the user should know of the linking. */
  public List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "linked "
            + Units.count(total(linked))
            + " of the requests and messages that the inputs received");
    for (Member member : members) {
      if (member.shiftNanos != 0) {
        sentences.add(
            member.fileName
                + ": its clock is shifted by "
                + (member.shiftNanos < 0 ? "-" : "+")
                + Units.duration(Math.abs(member.shiftNanos))
                + ", so that no effect precedes its cause");
      }
    }
    if (!unlinked.isEmpty()) {
      Map<String, Long> byAddress =
          unlinked.stream()
              .collect(
                  Collectors.groupingBy(
                      Traffic::to, TreeMap::new, Collectors.summingLong(Traffic::count)));
      sentences.add(
          "no other end was found for "
              + Units.count(total(unlinked), "step")
              + ": "
              + byAddress.entrySet().stream()
                  .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                  .limit(NAMED_ADDRESSES)
                  .map(each -> Units.count(each.getValue()) + " to " + each.getKey())
                  .collect(Collectors.joining(", "))
              + (byAddress.size() > NAMED_ADDRESSES ? ", and others" : "")
              + "; add the receiver's trace, or behind a proxy give the sender the option propagate");
    }
    return sentences;
  }

  private static long total(List<Traffic> traffic) {
    return traffic.stream().mapToLong(Traffic::count).sum();
  }
}

package io.tracer.agent.write.merge;

import io.tracer.agent.record.buffer.Records;
import io.tracer.agent.write.segment.DefinedMethod;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.write.TraceWriter;
import io.tracer.model.internal.write.WrittenThread;
import java.util.ArrayList;
import java.util.List;

/**
 * The attributes that wait for their call's start or end. A call may turn out not to be recorded,
 * so they go only to an event of the method and the moment that they were announced for.
 */
final class WaitingAttributes {
  private final List<CallAttribute> attributes = new ArrayList<>(0);
  private int method;
  private int moment;

  /** Takes the header of a {@link Records#DESCRIBED}. */
  void announce(long header) {
    attributes.clear();
    method = Records.b(header);
    moment = Records.a(header);
  }

  /** Takes a {@link Records#ATTRIBUTE}, whose words begin at {@code from}. */
  void add(long header, long[] words, int from) {
    StringBuilder text = new StringBuilder();
    ValueTexts.appendText(text, words, from, Records.a(header));
    int keyLength = Math.abs(Records.b(header));
    attributes.add(
        new CallAttribute(
            text.substring(0, keyLength), text.substring(keyLength), Records.b(header) < 0));
  }

  /** Call right after the event is written. Needs no memory. */
  void write(TraceWriter writer, DefinedMethod of, int at, long callStamp) {
    if (of.traced.id == method && at == moment) {
      for (int i = 0; i < attributes.size(); i++) {
        writer.attribute(callStamp, attributes.get(i));
      }
      attributes.clear();
    }
  }

  /** Gives the last attribute to a request instead. */
  void writeForRequest(TraceWriter writer, long stamp, long task) {
    writer.requestHas(stamp, task, attributes.get(attributes.size() - 1));
    attributes.remove(attributes.size() - 1);
  }

  /** Writes the last attribute as a link instead. */
  void writeAsLink(TraceWriter writer, long stamp, WrittenThread thread, long step) {
    writer.link(stamp, thread, step, attributes.get(attributes.size() - 1));
    attributes.remove(attributes.size() - 1);
  }
}

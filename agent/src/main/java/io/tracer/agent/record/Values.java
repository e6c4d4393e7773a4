package io.tracer.agent.record;

import io.tracer.agent.boot.JdkFields;
import io.tracer.agent.record.buffer.RecordBuffer;
import io.tracer.agent.record.buffer.Records;
import io.tracer.agent.record.identity.ClassNames;
import io.tracer.model.internal.text.Texts;

/** Records arguments and results without running any of their code. */
public final class Values {
  /** Longer strings are cut, and say so. */
  static final int MAX_LENGTH = 256;

  private Values() {}

  /** Returns false, and records nothing, for an object that goes by class and id. */
  static boolean appendByValue(Object value, RecordBuffer buffer, ClassNames classes) {
    Class<?> type = value.getClass();
    if (type == String.class) {
      buffer.appendText(cut((String) value, MAX_LENGTH), classes.idOf(type));
    } else if (value instanceof Enum<?>) {
      String name = JdkFields.enumName((Enum<?>) value);
      if (name == null) {
        return false;
      }
      // A constant with a body has a class of its own, below the enum's.
      Class<?> parent = type.getSuperclass();
      buffer.appendText(name, classes.idOf(parent == Enum.class ? type : parent));
    } else if (type == Boolean.class) {
      appendPrimitive((Boolean) value ? 1 : 0, 'Z', classes.idOf(type), buffer);
    } else if (type == Character.class) {
      appendPrimitive(((Character) value).charValue(), 'C', classes.idOf(type), buffer);
    } else if (type == Double.class || type == Float.class) {
      long bits = Double.doubleToRawLongBits(((Number) value).doubleValue());
      appendPrimitive(bits, type == Float.class ? 'F' : 'D', classes.idOf(type), buffer);
    } else if (type == Integer.class
        || type == Long.class
        || type == Short.class
        || type == Byte.class) {
      appendPrimitive(((Number) value).longValue(), 'J', classes.idOf(type), buffer);
    } else {
      return false;
    }
    return true;
  }

  static void appendPrimitive(long bits, char descriptor, int boxClass, RecordBuffer buffer) {
    buffer.reserve(3);
    buffer.append(Records.NO_STAMP, Records.header(Records.PRIMITIVE, descriptor, boxClass), bits);
  }

  static void appendReference(int classId, long objectId, RecordBuffer buffer) {
    buffer.reserve(3);
    buffer.append(Records.NO_STAMP, Records.header(Records.REFERENCE, 0, classId), objectId);
  }

  public static String cut(String text, int maxLength) {
    if (text.length() <= maxLength) {
      return text;
    }
    return Texts.beginning(text, maxLength) + "… (" + text.length() + " characters)";
  }
}

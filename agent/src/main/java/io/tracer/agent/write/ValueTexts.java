package io.tracer.agent.write;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.objectweb.asm.Type;

/** Spells out recorded values. */
final class ValueTexts {
  static final List<String> VOID = Collections.unmodifiableList(Arrays.asList("void", ""));

  private ValueTexts() {}

  static String type(char descriptor) {
    return Type.getType(String.valueOf(descriptor)).getClassName();
  }

  static String primitive(char descriptor, long bits) {
    switch (descriptor) {
      case 'Z':
        return Boolean.toString((bits & 1) != 0);
      case 'C':
        return String.valueOf((char) bits);
      case 'F':
        return Float.toString((float) Double.longBitsToDouble(bits));
      case 'D':
        return Double.toString(Double.longBitsToDouble(bits));
      default:
        return Long.toString(bits);
    }
  }

  static String text(long[] words, int from, int length) {
    char[] chars = new char[length];
    for (int i = 0; i < length; i++) {
      chars[i] = (char) (words[from + i / 4] >>> (16 * (i % 4)));
    }
    return new String(chars);
  }
}

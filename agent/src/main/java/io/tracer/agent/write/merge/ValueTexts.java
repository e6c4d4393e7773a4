package io.tracer.agent.write.merge;

/** Spells out recorded values. */
final class ValueTexts {
  private ValueTexts() {}

  static void appendPrimitive(StringBuilder text, char descriptor, long bits) {
    switch (descriptor) {
      case 'Z':
        text.append((bits & 1) != 0);
        break;
      case 'C':
        text.append((char) bits);
        break;
      case 'F':
        text.append((float) Double.longBitsToDouble(bits));
        break;
      case 'D':
        text.append(Double.longBitsToDouble(bits));
        break;
      default:
        text.append(bits);
        break;
    }
  }

  static void appendText(StringBuilder text, long[] words, int from, int length) {
    for (int i = 0; i < length; i++) {
      text.append((char) (words[from + i / 4] >>> (16 * (i % 4))));
    }
  }
}

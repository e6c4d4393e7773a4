package io.tracer.model.internal.zip;

import java.util.Arrays;

/**
 * The fixed Huffman codes that {@link PhraseDeflater} uses, weighted for trace lines: digits and
 * back-references are cheap, other text is not. Table entries hold {@code bits << 8 | length}.
 */
final class TraceCode {
  static final int END_OF_BLOCK = 256;
  static final int MIN_MATCH = 3;
  static final int MAX_MATCH = 258;

  static final HuffmanCode SYMBOLS = new HuffmanCode(symbolWeights());
  static final HuffmanCode DISTANCES = new HuffmanCode(distanceWeights());

  static final int[] LITERAL = new int[END_OF_BLOCK + 1];
  static final int[] MATCH_LENGTH = new int[MAX_MATCH + 1];
  static final int[] DISTANCE_SYMBOL = new int[DISTANCES.bits.length];
  static final int[] THREE_DIGITS = new int[1000];
  static final int[] THREE_DIGITS_TEXT = new int[1000];

  static {
    for (int symbol = 0; symbol < LITERAL.length; symbol++) {
      LITERAL[symbol] = entry(SYMBOLS, symbol);
    }
    for (int symbol = 0; symbol < DISTANCE_SYMBOL.length; symbol++) {
      DISTANCE_SYMBOL[symbol] = entry(DISTANCES, symbol);
    }
    for (int length = MIN_MATCH; length < MAX_MATCH; length++) {
      int offset = length - MIN_MATCH;
      int extraBits = Math.max(0, 29 - Integer.numberOfLeadingZeros(offset));
      int symbol = 257 + 4 * extraBits + (offset >> extraBits);
      int extra = offset & ((1 << extraBits) - 1);
      MATCH_LENGTH[length] = join(entry(SYMBOLS, symbol), extra << 8 | extraBits);
    }
    MATCH_LENGTH[MAX_MATCH] = entry(SYMBOLS, 285);
    for (int n = 0; n < 1000; n++) {
      int first = '0' + n / 100;
      int second = '0' + n / 10 % 10;
      int third = '0' + n % 10;
      THREE_DIGITS[n] = join(join(LITERAL[first], LITERAL[second]), LITERAL[third]);
      THREE_DIGITS_TEXT[n] = first | second << 8 | third << 16;
    }
  }

  private TraceCode() {}

  private static int entry(HuffmanCode code, int symbol) {
    return code.bits[symbol] << 8 | code.lengths[symbol];
  }

  private static int join(int first, int second) {
    return first + ((second >>> 8) << (first & 0xff) << 8) + (second & 0xff);
  }

  private static int[] symbolWeights() {
    int[] weights = new int[286];
    Arrays.fill(weights, 2);
    Arrays.fill(weights, ' ', '~', 6);
    Arrays.fill(weights, 'a', 'z' + 1, 30);
    Arrays.fill(weights, '0', '9' + 1, 1000);
    weights[':'] = 700;
    weights['\n'] = 1500;
    Arrays.fill(weights, 257, 279, 200);
    return weights;
  }

  private static int[] distanceWeights() {
    int[] weights = new int[30];
    Arrays.fill(weights, 1);
    Arrays.fill(weights, 8, 30, 20);
    Arrays.fill(weights, 10, 17, 80);
    return weights;
  }
}

package io.tracer.model.internal.zip;

import java.util.Arrays;

/**
 * The fixed Huffman codes of our DEFLATE streams, weighted for trace lines: digits and
 * back-references are cheap, other text is not. Table entries hold {@code bits << 8 | length}.
 */
final class TraceCode {
  static final int END_OF_BLOCK = 256;

  static final HuffmanCode SYMBOLS = new HuffmanCode(symbolWeights());
  static final HuffmanCode DISTANCES = new HuffmanCode(distanceWeights());

  /** For each of the {@link Literals}. */
  static final int[] LITERAL = new int[Literals.TEXT.length];

  static final int[] MATCH_LENGTH = new int[PhraseDeflater.MAX_MATCH + 1];
  static final int[] DISTANCE = new int[PhraseDeflater.WINDOW + 1];

  // Static fields and methods are slow until their class is initialized, so long loops use none.
  static {
    int[] literals = LITERAL;
    long[] texts = Literals.TEXT;
    for (int letter = 0; letter < 256; letter++) {
      literals[letter] = entry(SYMBOLS, letter);
    }
    for (int literal = 256; literal < literals.length; literal++) {
      long text = texts[literal];
      int code = 0;
      for (int i = 0; i < text >>> 32; i++) {
        int next = literals[(int) (text >>> (8 * i)) & 0xff];
        code += ((next & ~0xff) << (code & 0xff)) + (next & 0xff);
      }
      literals[literal] = code;
    }
    int[] distances = DISTANCE;
    for (int symbol = 0, distance = 1; symbol < DISTANCES.bits.length; symbol++) {
      int extraBits = Math.max(0, symbol / 2 - 1);
      int code = join(entry(DISTANCES, symbol), extraBits);
      int step = 256 << DISTANCES.lengths[symbol];
      for (int end = distance + (1 << extraBits); distance < end; code += step) {
        distances[distance++] = code;
      }
    }
    for (int length = PhraseDeflater.MIN_MATCH; length < PhraseDeflater.MAX_MATCH; length++) {
      int offset = length - PhraseDeflater.MIN_MATCH;
      int extraBits = Math.max(0, 29 - Integer.numberOfLeadingZeros(offset));
      int symbol = 257 + 4 * extraBits + (offset >> extraBits);
      int extra = offset & ((1 << extraBits) - 1);
      MATCH_LENGTH[length] = join(entry(SYMBOLS, symbol), (extra << 8) | extraBits);
    }
    MATCH_LENGTH[PhraseDeflater.MAX_MATCH] = entry(SYMBOLS, 285);
  }

  private TraceCode() {}

  private static int entry(HuffmanCode code, int symbol) {
    return (code.bits[symbol] << 8) | code.lengths[symbol];
  }

  private static int join(int first, int second) {
    return first + ((second & ~0xff) << (first & 0xff)) + (second & 0xff);
  }

  private static int[] symbolWeights() {
    int[] weights = new int[286];
    Arrays.fill(weights, 2);
    Arrays.fill(weights, ' ', '~', 6);
    Arrays.fill(weights, 'a', 'z' + 1, 30);
    Arrays.fill(weights, '0', '9' + 1, 1000);
    weights[':'] = 700;
    weights['\n'] = 30;
    Arrays.fill(weights, 257, 282, 200);
    Arrays.fill(weights, 282, 285, 20);
    Arrays.fill(weights, 265, 268, 900); // The lengths of a line's beginning, 11 to 16 bytes.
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

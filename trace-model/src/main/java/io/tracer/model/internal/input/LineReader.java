package io.tracer.model.internal.input;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracer.model.internal.format.Escapes;
import io.tracer.model.internal.format.LineType;
import io.tracer.model.internal.text.Messages;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Splits an entry into lines and the current line into fields, without making strings of them. It
 * forgives what editors do: any line ending, blank lines, and spaces around a line.
 */
public final class LineReader {
  public static final int MAX_LINE_BYTES = 1 << 20;

  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7f * EACH_BYTE;

  private final EntryStream entry;
  private final InputStream in;
  private byte[] buffer = new byte[128 * 1024];
  private ByteBuffer words = wordsOf(buffer);
  private int filled;
  private int next;
  private boolean exhausted;
  private boolean afterCarriageReturn;

  private long number;
  private int start;
  private int end;
  private boolean terminated;
  private int[] colons = new int[16];
  private int colonCount;
  private long firstUntidyLine;

  LineReader(EntryStream entry) throws IOException {
    this.entry = entry;
    this.in = Utf8Text.of(entry);
  }

  /** Moves to the next line that is not blank. */
  public boolean next() throws IOException {
    while (nextRawLine()) {
      int rawLength = end - start;
      while (start < end && isSpace(buffer[end - 1])) {
        end--;
      }
      while (start < end && isSpace(buffer[start])) {
        start++;
      }
      if (firstUntidyLine == 0
          && (rawLength != end - start || start == end || afterCarriageReturn)) {
        firstUntidyLine = number;
      }
      if (start < end) {
        return true;
      }
    }
    return false;
  }

  public EntryStream entry() {
    return entry;
  }

  public long lineNumber() {
    return number;
  }

  /** Returns the first line that needed forgiving, or 0. */
  public long firstUntidyLine() {
    return firstUntidyLine;
  }

  /** Tells whether a line break follows; without one the line may have been cut. */
  public boolean isTerminated() {
    return terminated;
  }

  /** Returns the type that the line's first field names, or null. */
  public @Nullable LineType type() {
    return fieldEnd(0) - start == 2 ? LineType.of(buffer[start], buffer[start + 1]) : null;
  }

  /** Counts the fields; field 0 is the type and field 1 the stamp. */
  public int fieldCount() {
    return colonCount + 1;
  }

  public long number(int field) throws TraceException {
    int from = fieldStart(field);
    int to = fieldEnd(field);
    boolean negative = from < to && buffer[from] == '-';
    int digits = negative ? from + 1 : from;
    if (digits < to && to - digits <= 18) {
      long value = 0;
      int outOfRange = 0;
      for (int i = digits; i < to; i++) {
        int digit = buffer[i] - '0';
        outOfRange |= digit | (9 - digit);
        value = value * 10 + digit;
      }
      if (outOfRange >= 0) {
        return negative ? -value : value;
      }
    }
    String text = new String(buffer, from, to - from, US_ASCII);
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException notANumber) {
      throw fault(Messages.quote(text) + " is not a 64-bit whole number");
    }
  }

  /** Returns a field with its escapes undone. */
  public String text(int field) throws TraceException {
    return Escapes.unescape(decode(fieldStart(field), fieldEnd(field)));
  }

  /** Returns the line as it stands. */
  public String line() throws TraceException {
    return decode(start, end);
  }

  /** Hashes the fields from {@code first} to {@code last}, for look-ups that make no string. */
  public int hash(int first, int last) {
    int to = fieldEnd(last);
    long hash = 0;
    for (int at = fieldStart(first); at < to; at += Long.BYTES) {
      hash = (hash + wordUpTo(at, to)) * 0x9e3779b97f4a7c15L;
    }
    return (int) (hash >>> 40);
  }

  /** Returns these fields in the form that {@link #matches} takes. */
  public long[] key(int first, int last) {
    int from = fieldStart(first);
    int to = fieldEnd(last);
    long[] key = new long[1 + (to - from + Long.BYTES - 1) / Long.BYTES];
    key[0] = (long) to - from;
    for (int i = 1; i < key.length; i++) {
      key[i] = wordUpTo(from + (i - 1) * Long.BYTES, to);
    }
    return key;
  }

  public boolean matches(int first, int last, long[] key) {
    int at = fieldStart(first);
    int to = fieldEnd(last);
    long difference = key[0] ^ (to - at);
    for (int i = 1; difference == 0 && i < key.length; i++, at += Long.BYTES) {
      difference = key[i] ^ wordUpTo(at, to);
    }
    return difference == 0;
  }

  public byte[] bytes(int first, int last) {
    return Arrays.copyOfRange(buffer, fieldStart(first), fieldEnd(last));
  }

  public String place() {
    return entry.place() + ": line " + number;
  }

  public TraceException fault(String cause) {
    String line = new String(buffer, start, Math.min(end - start, 400), UTF_8);
    return new TraceException.BadLine(place(), cause + ": " + Messages.quote(line));
  }

  private int fieldStart(int field) {
    return field == 0 ? start : colons[field - 1] + 1;
  }

  private int fieldEnd(int field) {
    return field < colonCount ? colons[field] : end;
  }

  private String decode(int from, int to) throws TraceException {
    String text = new String(buffer, from, to - from, UTF_8);
    if (text.indexOf(0xfffd) >= 0
        && !Arrays.equals(text.getBytes(UTF_8), Arrays.copyOfRange(buffer, from, to))) {
      throw fault("the text is not UTF-8; save the file as UTF-8");
    }
    return text;
  }

  private static boolean isSpace(byte b) {
    return b == ' ' || b == '\t';
  }

  private boolean nextRawLine() throws IOException {
    while (true) {
      if (afterCarriageReturn && next < filled) {
        next += buffer[next] == '\n' ? 1 : 0;
        afterCarriageReturn = false;
      }
      int stop = scan();
      if (stop - next > MAX_LINE_BYTES) {
        number++;
        throw new TraceException(place(), "longer than the limit of 1 MiB; is this a trace?");
      }
      terminated = stop < filled;
      if (terminated || (exhausted && next < filled)) {
        start = next;
        end = stop;
        next = terminated ? stop + 1 : stop;
        afterCarriageReturn = terminated && buffer[stop] == '\r';
        number++;
        return true;
      }
      if (exhausted) {
        return false;
      }
      refill();
    }
  }

  /** Notes the colons up to the next line break, and returns where that is. Reads word by word. */
  private int scan() {
    colonCount = 0;
    for (int at = next; at < filled; at += Long.BYTES) {
      long word = wordUpTo(at, filled);
      long breaks = bytesEqualTo('\n', word) | bytesEqualTo('\r', word);
      long beforeBreak = (breaks & -breaks) - 1;
      for (long found = bytesEqualTo(':', word) & beforeBreak; found != 0; found &= found - 1) {
        if (colonCount == colons.length) {
          colons = Arrays.copyOf(colons, 2 * colonCount);
        }
        colons[colonCount++] = at + Long.numberOfTrailingZeros(found) / Byte.SIZE;
      }
      if (breaks != 0) {
        return at + Long.numberOfTrailingZeros(breaks) / Byte.SIZE;
      }
    }
    return filled;
  }

  /** Sets the high bit of each byte that is this character, and no other bit. */
  private static long bytesEqualTo(char c, long word) {
    long difference = word ^ (c * EACH_BYTE);
    return ~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS);
  }

  /** Returns eight bytes, with zeros for those from {@code to} on. */
  private long wordUpTo(int at, int to) {
    return words.getLong(at) & (-1L >>> (Byte.SIZE * Math.max(0, at + Long.BYTES - to)));
  }

  private static ByteBuffer wordsOf(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void refill() throws IOException {
    filled -= next;
    System.arraycopy(buffer, next, buffer, 0, filled);
    next = 0;
    if (filled > buffer.length / 2) {
      buffer = Arrays.copyOf(buffer, 2 * buffer.length);
      words = wordsOf(buffer);
    }
    int read = in.read(buffer, filled, buffer.length - filled - Long.BYTES);
    exhausted = read < 0;
    filled += Math.max(0, read);
  }
}

package io.tracer.converter.gzip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;

class LineGzipStreamTest {
  @Test
  void anyBytesComeBackFromZlib() throws IOException {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      int size = seed < 20 ? seed : seed < 24 ? (256 << 10) + seed - 22 : random.nextInt(900_000);
      byte[] text = mixture(random, size);

      byte[] read =
          new GZIPInputStream(new ByteArrayInputStream(compress(text, random))).readAllBytes();

      assertThat(Arrays.mismatch(read, text)).as("seed %d", seed).isEqualTo(-1);
    }
  }

  @Test
  void symbolsOfVeryUnevenCountsStillGetCodes() throws IOException {
    ByteArrayOutputStream deflated = new ByteArrayOutputStream();
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    DeflateBlocks blocks = new DeflateBlocks(deflated);
    for (int symbol = 0; symbol < 16; symbol++) {
      for (int i = 0; i < 1 << symbol; i++) {
        blocks.literal((byte) symbol);
        text.write(symbol);
      }
    }
    blocks.finish();

    assertThat(
            new InflaterInputStream(
                    new ByteArrayInputStream(deflated.toByteArray()), new Inflater(true))
                .readAllBytes())
        .isEqualTo(text.toByteArray());
  }

  @Test
  void linesOfKeysAndValuesShrinkAlmostAsMuchAsWithZlib() throws IOException {
    Random random = new Random(1);
    StringBuilder xes = new StringBuilder();
    for (long event = 0, stamp = 123_456_789_000L; event < 5000; event++) {
      String method = "m" + Integer.toString(random.nextInt(40) * 7919_7919 & 0xffffff, 36);
      stamp += random.nextInt(5000);
      xes.append(
          """
          <event>
          <string key="concept:name" value="com.acme.Orders.%s(int)"/>
          <string key="swevent:callee-package" value="com.acme"/>
          <string key="swevent:callee-method" value="%s"/>
          <string key="concept:instance" value="%d"/>
          <int key="swevent:nanotime" value="%d"/>
          <string key="org:resource" value="main"/>
          </event>
          """
              .formatted(method, method, event, stamp));
    }
    byte[] text = xes.toString().getBytes(UTF_8);
    ByteArrayOutputStream zlib = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(zlib)) {
      gzip.write(text);
    }

    assertThat(compress(text, random).length).isLessThan(zlib.size() * 4 / 3);
  }

  private static byte[] compress(byte[] text, Random random) throws IOException {
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    LineGzipStream gzip = new LineGzipStream(compressed);
    for (int at = 0; at < text.length; ) {
      int count = Math.min(text.length - at, random.nextInt(400_000));
      gzip.write(text, at, count);
      at += count;
    }
    gzip.finish();
    return compressed.toByteArray();
  }

  /** Noise, long runs, and lines that come again whole or changed, near and beyond the window. */
  private static byte[] mixture(Random random, int size) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    List<byte[]> pieces = new ArrayList<>();
    while (text.size() < size) {
      int kind = pieces.isEmpty() ? 0 : random.nextInt(200);
      byte[] piece;
      if (kind < 20) {
        piece = new byte[1 + random.nextInt(kind == 0 ? 3000 : 90)];
        random.nextBytes(piece);
        piece[piece.length - 1] = '\n';
      } else if (kind == 20) {
        piece = new byte[1 + random.nextInt(random.nextInt(20) == 0 ? 70_000 : 600)];
        Arrays.fill(piece, (byte) (9 + random.nextInt(3)));
      } else {
        piece =
            pieces.get(pieces.size() - 1 - random.nextInt(Math.min(pieces.size(), 400))).clone();
        if (kind < 90) {
          piece[random.nextInt(piece.length)]++;
        }
      }
      pieces.add(piece);
      text.writeBytes(piece);
    }
    return Arrays.copyOf(text.toByteArray(), size);
  }
}

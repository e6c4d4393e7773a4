package io.tracer.model.internal.zip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PhraseDeflaterTest {
  @TempDir Path folder;

  private final PhraseDeflater scratch = new PhraseDeflater();

  @Test
  void anyMixOfOperationsInflatesToTheSameText() throws Exception {
    for (long seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      PhraseDeflater deflater = new PhraseDeflater();
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      List<String> spelled = new ArrayList<>();
      List<Phrase> phrases = new ArrayList<>();
      for (int i = 0; i < 300; i++) {
        int prefix = i == 0 || random.nextBoolean() ? -1 : random.nextInt(i);
        String rest =
            random
                .ints(random.nextInt(i % 10 == 0 ? 700 : 12), 1, 0x800)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
        spelled.add((prefix < 0 ? "" : spelled.get(prefix)) + rest);
        phrases.add(new Phrase(prefix < 0 ? null : phrases.get(prefix), rest));
      }
      for (int step = 0; step < 5000; step++) {
        int choice = random.nextInt(100);
        if (choice < 60) {
          int index = random.nextInt(1 + random.nextInt(phrases.size()));
          deflater.write(phrases.get(index));
          text.writeBytes(spelled.get(index).getBytes(UTF_8));
        } else if (choice < 80) {
          long number = step == 0 ? Long.MIN_VALUE : random.nextLong() >> random.nextInt(64);
          deflater.writeField(number);
          text.writeBytes((":" + number).getBytes(UTF_8));
        } else if (choice < 99) {
          deflater.write(step);
          text.write(step);
        } else {
          deflater.flush();
        }
      }

      assertInflatesTo(deflater, text.toByteArray());
    }
  }

  @Test
  void everyLengthAndDistanceCanBeWritten() throws Exception {
    PhraseDeflater deflater = new PhraseDeflater();
    byte[] text = new byte[16 << 20];
    new Random(1).nextBytes(text);
    int size = 32_768;
    deflater.write(text, 0, size);
    for (int distance = 3; distance <= 32_768; distance++) {
      int length = Math.min(distance, 3 + distance % 520);
      assertThat(deflater.reaches(size - distance)).isTrue();
      deflater.repeat(size - distance, piece(text, size - distance, length));
      System.arraycopy(text, size - distance, text, size, length);
      deflater.write(text[size + length]);
      size += length + 1;
      if (distance >= 24) {
        length = 3 + distance % 22;

        System.arraycopy(text, size - distance, text, size, length);
        System.arraycopy(
            Integer.toString(1000 + distance % 1000).getBytes(UTF_8), 1, text, size + length, 3);
        long blanked = PhraseDeflater.blankDigits(piece(text, size, length + 3), distance % 1000);
        deflater.repeatWithThreeDigits(size - distance, blanked, distance % 1000);
        size += length + 3;
      }
    }

    assertThat(deflater.reaches(size - 32_769)).isFalse();
    assertInflatesTo(deflater, Arrays.copyOf(text, size));
  }

  private long piece(byte[] text, int from, int length) {
    long mark = scratch.mark();
    scratch.write(text, from, from + length);
    return scratch.pieceSince(mark);
  }

  private void assertInflatesTo(PhraseDeflater deflater, byte[] text) throws IOException {
    deflater.finish();
    Path file = Files.createTempFile(folder, "raw", "");
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      deflater.drainTo(out);
    }
    try (InputStream in = new InflaterInputStream(Files.newInputStream(file), new Inflater(true))) {
      assertThat(Arrays.mismatch(in.readAllBytes(), text)).isEqualTo(-1);
    }
    CRC32 crc = new CRC32();
    crc.update(text);
    assertThat(deflater.checksum()).isEqualTo(crc.getValue());
    assertThat(deflater.position()).isEqualTo(text.length);
  }
}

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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PhraseDeflaterTest {
  @TempDir Path folder;

  @Test
  void anyMixOfOperationsBySeveralDeflatersInflatesToTheSameText() throws Exception {
    for (long seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      List<PhraseDeflater> deflaters = new ArrayList<>();
      for (int part = 0; part < 4; part++) {
        PhraseDeflater deflater = new PhraseDeflater();
        deflaters.add(deflater);
        for (int step = random.nextInt(2000); step > 0; step--) {
          writeAnything(withRoom(deflater), text, random);
        }
        withRoom(deflater).endBlock(part == 3);
      }
      assertInflatesTo(deflaters, text.toByteArray());
    }
  }

  @Test
  void everyLengthAndDistanceCanBeWritten() throws Exception {
    PhraseDeflater deflater = new PhraseDeflater();
    byte[] text = new byte[16 << 20];
    new Random(1).nextBytes(text);
    int size = 0;
    while (size < 32_768) {
      withRoom(deflater).write(text[size++]);
    }
    for (int distance = 3; distance <= 32_768; distance++) {
      int length = Math.min(distance, 3 + distance % 520);
      assertThat(deflater.reaches(size - distance)).isTrue();
      withRoom(deflater).repeat(size - distance, piece(text, size - distance, length));
      System.arraycopy(text, size - distance, text, size, length);
      size += length;
      if (distance % 3 == 0) {
        deflater.write(text[size++]);
      }
      length = Math.min(distance, 3 + distance % 256);
      long blanked = Pieces.withBlankDigits(piece(text, size - distance, length));
      deflater.repeatWithThreeDigits(size - distance, blanked, distance % 1000);
      System.arraycopy(text, size - distance, text, size, length);
      System.arraycopy(
          Integer.toString(1000 + distance % 1000).getBytes(UTF_8), 1, text, size + length, 3);
      size += length + 3;
    }
    assertThat(deflater.reaches(size - 32_769)).isFalse();
    withRoom(deflater).endBlock(true);
    assertInflatesTo(List.of(deflater), Arrays.copyOf(text, size));
  }

  @Test
  void theLongestCodesOfALineHeadFitIntoOneWrite() {
    int bits =
        Stream.of(
                TraceCode.MATCH_LENGTH,
                TraceCode.DISTANCE,
                Arrays.copyOfRange(TraceCode.LITERAL, Literals.THREE_DIGITS, Literals.FIELD))
            .mapToInt(codes -> IntStream.of(codes).map(code -> code & 0xff).max().orElseThrow())
            .sum();

    assertThat(bits).isLessThanOrEqualTo(56);
  }

  private static void writeAnything(
      PhraseDeflater deflater, ByteArrayOutputStream text, Random random) {
    int choice = random.nextInt(100);
    if (choice < 40) {
      String letters =
          random
              .ints(random.nextInt(choice == 0 ? 700 : 12), 1, 0x800)
              .mapToObj(Character::toString)
              .collect(Collectors.joining());
      deflater.spellRest(new Phrase(null, letters));
      text.writeBytes(letters.getBytes(UTF_8));
    } else if (choice < 70) {
      long number = choice == 40 ? Long.MIN_VALUE : random.nextLong() >> random.nextInt(64);
      assertThat(deflater.writeField(number)).isEqualTo(new Phrase(null, ":" + number).piece);
      text.writeBytes((":" + number).getBytes(UTF_8));
    } else if (choice < 99) {
      int letter = random.nextInt(256);
      deflater.write(letter);
      text.write(letter);
    } else {
      deflater.endBlock(false);
    }
  }

  private static PhraseDeflater withRoom(PhraseDeflater deflater) {
    while (!deflater.makeRoom()) {
      deflater.grow();
    }
    return deflater;
  }

  private static long piece(byte[] text, int from, int length) {
    int crc = 0;
    for (int i = from; i < from + length; i++) {
      crc = Pieces.addByte(crc, text[i]);
    }
    return Pieces.of(crc, length);
  }

  private void assertInflatesTo(List<PhraseDeflater> deflaters, byte[] text) throws IOException {
    Path file = Files.createTempFile(folder, "raw", "");
    EntryTotals totals = new EntryTotals();
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      for (PhraseDeflater deflater : deflaters) {
        deflater.drainTo(out, totals);
      }
    }
    try (InputStream in = new InflaterInputStream(Files.newInputStream(file), new Inflater(true))) {
      assertThat(Arrays.mismatch(in.readAllBytes(), text)).isEqualTo(-1);
    }
    CRC32 crc = new CRC32();
    crc.update(text);
    assertThat(totals.checksum()).isEqualTo(crc.getValue());
    assertThat(totals.textBytes()).isEqualTo(text.length);
    assertThat(totals.compressedBytes()).isEqualTo(Files.size(file));
  }
}

package io.tracer.e2e.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Scanner;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a trace without details, of a class named "constructor". */
final class BareTrace {
  private BareTrace() {}

  /** A word enters that method, {@code )} returns and {@code !} throws. */
  static void write(Path file, String story) throws IOException {
    StringBuilder trace = new StringBuilder("VS:0\nVI:0\nCL:0:constructor\nTB:0:1\n");
    Deque<String> stack = new ArrayDeque<>();
    long stamp = 0;
    for (String word : new Scanner(story).useDelimiter(" +").tokens().toList()) {
      stamp += word.equals("slow)") ? 1_000_000 : 1;
      if (word.endsWith(")") || word.equals("!")) {
        trace.append(word.equals("!") ? "FP:" : "MX:").append(stamp);
        trace.append(":1:constructor:").append(stack.pop()).append('\n');
      } else {
        stack.push(word);
        trace.append("MN:").append(stamp).append(":1:constructor:").append(word).append(":0\n");
      }
    }
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("trace"));
      zip.write((trace + "VD:" + (stamp + 1) + "\n").getBytes(UTF_8));
    }
  }
}

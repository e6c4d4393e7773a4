package io.tracer.agent.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracer.model.internal.format.Escapes;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the attach command asks of a JVM. It travels in a file that the reply then replaces, since
 * the attach API carries only a short string in, and nothing out.
 */
public final class Request {
  /** Starts the agent's argument, followed by the file's path. */
  public static final String PREFIX = "@";

  public static final String START = "start";
  public static final String STOP = "stop";
  public static final String ROLL = "roll";

  /** One of {@link #START}, {@link #STOP} and {@link #ROLL}. */
  final String action;

  final String options;
  final @Nullable File folder;

  public Request(String action, String options, @Nullable File folder) {
    this.action = action;
    this.options = options;
    this.folder = folder;
  }

  /** The JVM's answer. */
  public static final class Reply {
    public final boolean done;
    public final String message;

    Reply(boolean done, String message) {
      this.done = done;
      this.message = message;
    }

    /** Returns null if the request is still in the file. */
    public static @Nullable Reply read(File file) throws IOException {
      List<String> fields = load(file);
      boolean done = fields.get(0).equals("done");
      return done || fields.get(0).equals("failed") ? new Reply(done, fields.get(1)) : null;
    }

    void write(File file) throws IOException {
      store(file, done ? "done" : "failed", message);
    }
  }

  public void write(File file) throws IOException {
    store(file, action, options, String.valueOf(folder));
  }

  static Request read(File file) throws IOException {
    List<String> fields = load(file);
    return new Request(fields.get(0), fields.get(1), new File(fields.get(2)));
  }

  private static List<String> load(File file) throws IOException {
    List<String> fields = new ArrayList<>();
    for (String line : Files.readAllLines(file.toPath(), UTF_8)) {
      fields.add(Escapes.unescape(line));
    }
    return fields;
  }

  private static void store(File file, String... fields) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String field : fields) {
      text.append(Escapes.escape(field)).append('\n');
    }
    try (OutputStream out = new FileOutputStream(file)) {
      out.write(text.toString().getBytes(UTF_8));
    }
  }
}

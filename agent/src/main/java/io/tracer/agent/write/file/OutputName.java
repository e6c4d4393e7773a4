package io.tracer.agent.write.file;

import io.tracer.agent.options.Options;
import java.io.File;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** The path that the option {@code out} asks for. */
public final class OutputName {
  private static final String DEFAULT_NAME = "trace-%p.zip";

  public final File path;
  public final String pid;

  /** Whether the user named this very file. An earlier trace makes way only for such a name. */
  final boolean isExact;

  /** Whether only their owner may read the files, since they hold values. */
  final boolean isPrivate;

  final boolean isQuiet;

  private OutputName(File path, String pid, boolean isExact, boolean isPrivate, boolean isQuiet) {
    this.path = path;
    this.pid = pid;
    this.isExact = isExact;
    this.isPrivate = isPrivate;
    this.isQuiet = isQuiet;
  }

  /**
   * Fills in the placeholders of {@code out}.
   *
   * @param folder what a relative name is relative to, or null for the working directory
   */
  public static OutputName of(Options options, @Nullable File folder, String pid, Instant start) {
    String out = options.out;
    String name = atHome(expand(out == null ? DEFAULT_NAME : out, pid, start));
    File path = spellable(new File(name).isAbsolute() ? new File(name) : new File(folder, name));
    boolean isFolder =
        out != null && (out.endsWith("/") || out.endsWith(File.separator) || path.isDirectory());
    return new OutputName(
        isFolder ? new File(path, expand(DEFAULT_NAME, pid, start)) : path,
        pid,
        out != null && !isFolder,
        options.values,
        options.quiet);
  }

  /** Returns a name for the same folder for which nothing makes way. */
  OutputName beside(File sibling) {
    return new OutputName(sibling, pid, false, isPrivate, isQuiet);
  }

  /** Puts the suffix before the extension. */
  static File withSuffix(File path, String suffix) {
    String name = path.getName();
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    return new File(path.getParentFile(), name.substring(0, dot) + suffix + name.substring(dot));
  }

  /** A shell expands no tilde in the middle of an argument. */
  private static String atHome(String name) {
    if (!name.equals("~") && !name.startsWith("~/") && !name.startsWith("~" + File.separator)) {
      return name;
    }
    String home = System.getenv("HOME");
    return (home == null || home.isEmpty() ? System.getProperty("user.home") : home)
        + name.substring(1);
  }

  /** On Unix the JDK silently puts a question mark for what the locale cannot spell. */
  private static File spellable(File path) {
    String name = path.getPath();
    String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
    if (File.separatorChar != '/' || encoding.equals("UTF-8") || !Charset.isSupported(encoding)) {
      return path;
    }
    CharsetEncoder encoder = Charset.forName(encoding).newEncoder();
    StringBuilder spelled = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      spelled.append(encoder.canEncode(name.charAt(i)) ? name.charAt(i) : '_');
    }
    if (!name.contentEquals(spelled)) {
      Console.line(
          "this locale cannot spell "
              + name
              + ", so the trace goes to "
              + spelled
              + "; LC_ALL=C.UTF-8 would allow the name");
    }
    return new File(spelled.toString());
  }

  private static String expand(String name, String pid, Instant start) {
    String expanded = name.replace("%p", pid);
    if (!expanded.contains("%t")) {
      return expanded;
    }
    LocalDateTime time = LocalDateTime.ofEpochSecond(start.getEpochSecond(), 0, ZoneOffset.UTC);
    int clock = 1_000_000 + time.getHour() * 10_000 + time.getMinute() * 100 + time.getSecond();
    int date = time.getYear() * 10_000 + time.getMonthValue() * 100 + time.getDayOfMonth();
    return expanded.replace("%t", date + "-" + Integer.toString(clock).substring(1));
  }
}

package io.tracer.converter.summary;

import io.tracer.model.internal.text.Messages;

/** Builds text whose lines fit a terminal. */
final class NarrowText {
  static final int WIDTH = 100;
  private static final String GAP = "...";

  private final StringBuilder text = new StringBuilder();

  /** Adds a line as it is, such as a title or a command to paste. */
  void line(String line) {
    text.append(line.stripTrailing()).append('\n');
  }

  /** Adds a line that ends in a name, which loses its packages and then its middle if it must. */
  void row(String start, String name) {
    int room = WIDTH - start.length();
    String whole = Messages.oneLine(name);
    String shown =
        whole.length() <= room ? whole : whole.replaceAll("\\b(?:[a-z]\\w*\\.)+(?=[A-Z])", "");
    line(start + clipped(shown, room));
  }

  /** Adds a sentence, on as many lines as it needs. */
  void wrapped(String start, String sentence) {
    String rest = Messages.oneLine(sentence);
    int room = WIDTH - start.length();
    String before = start;
    while (rest.length() > room) {
      int space = rest.lastIndexOf(' ', room);
      int end = space > 0 ? space : boundary(rest, room);
      line(before + rest.substring(0, end));
      rest = rest.substring(end).stripLeading();
      before = " ".repeat(start.length());
    }
    line(before + rest);
  }

  static String clipped(String name, int room) {
    if (name.length() <= room) {
      return name;
    }
    int head = boundary(name, (room - GAP.length()) / 2);
    int tail = boundary(name, name.length() - (room - GAP.length() - head) + 1);
    return name.substring(0, head) + GAP + name.substring(tail);
  }

  /** Never cuts through a character. */
  private static int boundary(String text, int at) {
    return Character.isLowSurrogate(text.charAt(at)) ? at - 1 : at;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}

package io.tracer.agent.mask;

import java.util.Random;

/**
 * Makes statements from every dialect's quotes and comments, with no regard for which fit together.
 * There is no place for an alias in them, and no column is named like the secret. So if a database
 * accepts one, it has taken each secret in it for a literal or a comment.
 */
final class RandomStatements {
  static final String SECRET = "hush";
  static final String TABLE = "create table notes (n int, a varchar(999))";

  private static final String[] FRAMES = {
    "select n from notes where a = %s or a = %s",
    "select n from notes where a is distinct from %s and n = n%s",
    "update notes set n = n%2$s, a = %1$s",
    "update notes set a = trim(leading %s from %s)",
    "insert into notes (a, n) values (%s, 1%s)",
    "delete from notes where a like %s escape %s"
  };
  private static final String[][] QUOTES = {
    {"'", "'"},
    {"'", "'"},
    {"'", "'"},
    {"\"", "\""},
    {"`", "`"},
    {"[", "]"},
    {"$$", "$$"},
    {"$a$", "$a$"},
    {"E'", "'"},
    {"N'", "'"},
    {"U&'", "'"},
    {"_utf8'", "'"},
    {"q'[", "]'"}
  };
  private static final String[][] COMMENTS = {
    {"--", "\n"},
    {"-- ", "\n"},
    {"-- ", "\r"},
    {"-- ", "\r\n"},
    {"#", "\n"},
    {"//", "\n"},
    {"/*", "*/"},
    {"/*!", "*/"},
    {"/*+", "*/"},
    {"/* /*", "*/ */"}
  };
  private static final String[] OPERATIONS = {
    "", "", "--1", " // 2", "//2", " # 1", "-- 1\n", "/1"
  };
  private static final String[] CONTENTS = {
    "'",
    "''",
    "\"",
    "\"\"",
    "`",
    "\\",
    "\\\\",
    "\\'",
    "\\\"",
    "--",
    "/*",
    "*/",
    "#",
    "//",
    "$$",
    "[",
    "]",
    "\n",
    "\r",
    "\u0085",
    "\u2028",
    ",",
    " ",
    " ",
    ")",
    SECRET,
    SECRET,
    "\n" + SECRET,
    " " + SECRET + " ",
    " or a = " + SECRET + " or a = "
  };

  private final Random random;

  RandomStatements(long seed) {
    random = new Random(seed);
  }

  String next() {
    String frame = any(FRAMES);
    boolean takesOperation = frame.contains("n%") || frame.contains("1%");
    return frame.formatted(value(), takesOperation ? any(OPERATIONS) + comment() : value())
        + comment();
  }

  private String value() {
    return comment() + enclosed(any(QUOTES)) + comment();
  }

  private String comment() {
    return random.nextInt(5) == 0 ? " " + enclosed(any(COMMENTS)) : "";
  }

  private String enclosed(String[] marks) {
    StringBuilder text = new StringBuilder(marks[0]);
    for (int parts = 1 + random.nextInt(3); parts > 0; parts--) {
      text.append(any(CONTENTS));
    }
    return text.append(marks[1]).toString();
  }

  private <T> T any(T[] choices) {
    return choices[random.nextInt(choices.length)];
  }
}

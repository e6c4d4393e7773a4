package io.tracer.agent.write.merge;

/** Some servers, such as Dropwizard, name a thread after the URL that it serves. */
final class ThreadNames {
  private ThreadNames() {}

  /** A query may hold a secret, so a word with a slash is cut at the question mark after that. */
  static String withoutQuery(String name) {
    for (int mark = name.indexOf('?'); mark >= 0; mark = name.indexOf('?', mark + 1)) {
      if (name.lastIndexOf('/', mark) > name.lastIndexOf(' ', mark)) {
        int end = name.indexOf(' ', mark);
        name = name.substring(0, mark) + (end < 0 ? "" : name.substring(end));
      }
    }
    return name;
  }
}

package io.tracer.agent.mask;

import org.jspecify.annotations.Nullable;

/** What may be recorded of a URL: no user, query, fragment or parameter such as a session's id. */
public final class RequestTarget {
  static final String MASK = "{id}";

  public final String host;
  public final int port;

  /** It may hold ids and tokens, so it is recorded only with {@code values}. */
  public final String path;

  /** Takes a scheme, a host and a port, which a whole URL as the target stands in for. */
  public RequestTarget(@Nullable Object[] origin, String target) {
    String scheme = origin[0] == null ? "" : origin[0].toString();
    String name = origin[1] == null ? "" : origin[1].toString();
    int number = origin[2] instanceof Integer ? (Integer) origin[2] : -1;
    int pathStart = 0;
    int schemeEnd = target.indexOf("://");
    if (schemeEnd > 0 && endOf(target, 0, "/?#") > schemeEnd) {
      pathStart = endOf(target, schemeEnd + 3, "/?#");
      if (name.isEmpty()) {
        scheme = target.substring(0, schemeEnd);
        String authority = target.substring(schemeEnd + 3, pathStart);
        name = authority.substring(authority.lastIndexOf('@') + 1);
        int colon = name.lastIndexOf(':');
        if (colon > name.lastIndexOf(']')) {
          number = portOf(name.substring(colon + 1));
          name = name.substring(0, colon);
        }
      }
    }
    host = name.isEmpty() ? "unknown" : name.replace("[", "").replace("]", "");
    port =
        number >= 0
            ? number
            : scheme.equalsIgnoreCase("https") || scheme.equalsIgnoreCase("wss") ? 443 : 80;
    path = withoutParameters(target.substring(pathStart, endOf(target, pathStart, "?#")));
  }

  /** Returns the path with {@code {id}} for each segment that is not plain words. */
  public String maskedPath() {
    StringBuilder masked = new StringBuilder();
    for (int start = 1; start <= path.length(); ) {
      int end = endOf(path, start, "/");
      String segment = path.substring(start, end);
      masked.append('/').append(PlainWords.arePlain(segment) ? segment : MASK);
      start = end + 1;
    }
    return masked.toString();
  }

  private static String withoutParameters(String path) {
    StringBuilder kept = new StringBuilder(path.startsWith("/") ? "" : "/");
    for (int start = 0; start < path.length(); ) {
      int end = endOf(path, start, ";");
      kept.append(path, start, end);
      start = endOf(path, end, "/");
    }
    return kept.toString();
  }

  private static int portOf(String digits) {
    try {
      return Integer.parseInt(digits);
    } catch (NumberFormatException none) {
      return -1;
    }
  }

  static int endOf(String text, int from, String stops) {
    int end = from;
    while (end < text.length() && stops.indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return end;
  }
}

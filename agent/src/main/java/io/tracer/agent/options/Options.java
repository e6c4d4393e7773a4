package io.tracer.agent.options;

import io.tracer.model.internal.facts.ExternalKind;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.text.Messages;
import io.tracer.model.internal.text.MethodPattern;
import io.tracer.model.internal.text.Quantities;
import io.tracer.model.internal.text.Spelling;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The agent's {@code key=value,...} options, parsed strictly. */
public final class Options {
  private static final List<String> LABELS =
      Arrays.asList(Format.KEY_APP, Format.KEY_TIER, Format.KEY_NODE, Format.KEY_SESSION);
  private static final List<String> NAMES =
      Arrays.asList(
          "out",
          "scope",
          "own",
          "include",
          "exclude",
          "trigger",
          "sample",
          "mute",
          "callsites",
          "values",
          "objects",
          "handoffs",
          "external",
          "propagate",
          "telemetry",
          "app",
          "tier",
          "node",
          "session",
          "limit",
          "roll",
          "every",
          "keep",
          "quiet");
  private static final List<String> LISTS = Arrays.asList("own", "include", "exclude", "trigger");
  private static final List<String> SWITCHES =
      Arrays.asList("callsites", "values", "objects", "handoffs", "external", "propagate", "quiet");

  /** Null for the default name. */
  public final @Nullable String out;

  /** Whether {@code scope} is {@code app}. */
  public final boolean ownCodeOnly;

  /** The names of jars that hold own code, in which a star stands for any text. */
  public final List<String> ownJars;

  public final List<MethodPattern> include;
  public final List<MethodPattern> exclude;
  public final List<MethodPattern> trigger;

  /** One in this many calls of a trigger is recorded. */
  public final long sample;

  /** 0 for off. */
  public final long mute;

  public final boolean callSites;
  public final boolean values;
  public final boolean objects;

  /** Whether {@code objects} is {@code ids}. */
  public final boolean idsOnly;

  public final boolean handOffs;
  public final Set<ExternalKind> external;
  public final boolean propagate;
  public final boolean quiet;

  /** 0 for off. */
  public final long telemetryNanos;

  /** {@code Long.MAX_VALUE} for none. */
  public final long limitBytes;

  /** {@code Long.MAX_VALUE} for never. */
  public final long rollBytes;

  /** 0 for never. */
  public final long everyNanos;

  /** 0 for all parts. */
  public final long keep;

  /** Those of app, tier, node and session that were given. */
  public final Map<String, String> labels = new LinkedHashMap<>();

  public Options(String text) throws BadOptionException {
    Map<String, String> given = split(text);
    out = given.get("out");
    String scope = given.getOrDefault("scope", given.containsKey("include") ? "all" : "app");
    if (!scope.equals("all") && !scope.equals("app")) {
      throw badValue("scope", scope, "all or app");
    }
    ownCodeOnly = scope.equals("app");
    ownJars = jarNames(given.get("own"));
    include = patterns("include", given);
    exclude = patterns("exclude", given);
    trigger = patterns("trigger", given);
    sample = Math.max(1, count("sample", given));
    mute = count("mute", given);
    callSites = flag("callsites", given, false);
    values = flag("values", given, false);
    String objectsValue = given.getOrDefault("objects", "true");
    if (!Arrays.asList("true", "false", "ids").contains(objectsValue)) {
      throw badValue("objects", objectsValue, "true, false or ids");
    }
    objects = !objectsValue.equals("false");
    idsOnly = objectsValue.equals("ids");
    handOffs = flag("handoffs", given, true);
    external = externalKinds(given.getOrDefault("external", "true"));
    propagate = flag("propagate", given, false);
    quiet = flag("quiet", given, false);
    telemetryNanos = interval("telemetry", given.getOrDefault("telemetry", "50ms"), "50ms or 2s");
    limitBytes = size("limit", given);
    rollBytes = size("roll", given);
    everyNanos = interval("every", given.getOrDefault("every", "off"), "30s or 1h");
    keep = count("keep", given);
    if (given.containsKey("sample") && trigger.isEmpty()) {
      throw new BadOptionException(
          "option 'sample' counts the calls of a trigger; add one, as in trigger=@GetMapping");
    }
    if (propagate && !(external.contains(ExternalKind.HTTP) && handOffs)) {
      throw new BadOptionException(
          "option 'propagate' adds a header to recorded requests; it needs handoffs, and http among the kinds of external");
    }
    if (keep > 0 && !rolls()) {
      throw new BadOptionException("option 'keep' needs parts to keep; add roll=500m or every=1h");
    }
    for (String label : LABELS) {
      if (given.containsKey(label)) {
        labels.put(label, given.get(label));
      }
    }
  }

  public boolean rolls() {
    return rollBytes != Long.MAX_VALUE || everyNanos > 0;
  }

  /** Throws what the constructor would. */
  public static void check(String text) throws BadOptionException {
    Options unused = new Options(text);
  }

  private static Map<String, String> split(String text) throws BadOptionException {
    Map<String, String> given = new HashMap<>();
    for (String option : text.split(",", -1)) {
      if (option.trim().isEmpty()) {
        continue;
      }
      int equals = option.indexOf('=');
      String name = (equals < 0 ? option : option.substring(0, equals)).trim();
      String value =
          equals >= 0 ? option.substring(equals + 1) : SWITCHES.contains(name) ? "true" : "";
      if (!NAMES.contains(name)) {
        throw new BadOptionException(
            "unknown option " + Messages.quote(name) + "; " + suggestion(name, equals >= 0));
      }
      if (value.isEmpty()) {
        throw new BadOptionException("option '" + name + "' needs a value, as in " + name + "=...");
      }
      String earlier = given.put(name, value);
      if (earlier != null && LISTS.contains(name)) {
        given.put(name, earlier + ":" + value);
      } else if (earlier != null) {
        throw new BadOptionException("option '" + name + "' is given twice");
      }
    }
    return given;
  }

  private static String suggestion(String name, boolean hasValue) {
    if (!hasValue && name.endsWith(".zip")) {
      return "did you mean 'out=" + name + "'?";
    }
    if (!hasValue && (name.contains("*") || name.startsWith("@") || name.contains("."))) {
      return "join the patterns of 'include' or 'exclude' with ':', not ','";
    }
    if (!hasValue && ExternalKind.of(name) != null) {
      return "join the kinds of 'external' with ':', as in external=sql:http";
    }
    for (String known : NAMES) {
      if (name.startsWith(known)) {
        return "did you mean '" + known + "'?";
      }
    }
    return "did you mean '" + Spelling.nearest(name, NAMES, 1).get(0) + "'?";
  }

  private static Set<ExternalKind> externalKinds(String value) throws BadOptionException {
    Set<ExternalKind> all = EnumSet.allOf(ExternalKind.class);
    if (value.equals("true") || value.equals("false")) {
      return value.equals("true") ? all : EnumSet.noneOf(ExternalKind.class);
    }
    for (String word : value.split(":", -1)) {
      if (ExternalKind.of(word) == null) {
        throw badValue("external", value, "true, false, or some of " + ExternalKind.joined(all));
      }
    }
    return ExternalKind.allIn(value);
  }

  private static List<String> jarNames(@Nullable String value) throws BadOptionException {
    if (value != null && (value.contains("/") || value.contains("\\"))) {
      throw badValue("own", value, "names of jars without their folders, such as acme-*.jar");
    }
    return value == null ? Collections.emptyList() : Arrays.asList(value.split(":", -1));
  }

  private static List<MethodPattern> patterns(String name, Map<String, String> given)
      throws BadOptionException {
    String value = given.get(name);
    try {
      return value == null ? Collections.emptyList() : MethodPattern.parseAll(value);
    } catch (IllegalArgumentException malformed) {
      throw new BadOptionException("option '" + name + "': " + malformed.getMessage());
    }
  }

  private static boolean flag(String name, Map<String, String> given, boolean fallback)
      throws BadOptionException {
    String value = given.getOrDefault(name, Boolean.toString(fallback));
    if (!value.equals("true") && !value.equals("false")) {
      throw badValue(name, value, "true or false");
    }
    return value.equals("true");
  }

  private static long interval(String name, String value, String examples)
      throws BadOptionException {
    if (value.equals("off")) {
      return 0;
    }
    long nanos = Quantities.nanos(value);
    if (nanos < 1_000_000) {
      throw badValue(name, value, "off, or an interval of at least 1ms, such as " + examples);
    }
    return nanos;
  }

  private static long size(String name, Map<String, String> given) throws BadOptionException {
    String value = given.get(name);
    if (value == null) {
      return Long.MAX_VALUE;
    }
    long bytes = Quantities.bytes(value);
    if (bytes < 4096) {
      throw badValue(name, value, "a size of at least 4k, such as 500m or 2g");
    }
    return bytes;
  }

  /** Returns 0 if the option is not given. */
  private static long count(String name, Map<String, String> given) throws BadOptionException {
    String value = given.get(name);
    if (value == null) {
      return 0;
    }
    long count;
    try {
      count = Long.parseLong(value);
    } catch (NumberFormatException notWhole) {
      count = 0;
    }
    if (count < 1) {
      throw badValue(name, value, "a whole number of at least 1");
    }
    return count;
  }

  private static BadOptionException badValue(String name, String value, String expected) {
    return new BadOptionException(
        "option '" + name + "' must be " + expected + ", not " + Messages.quote(value));
  }
}

package io.tracer.converter.options;

import io.tracer.converter.attributes.Profile;
import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.Labels;
import io.tracer.converter.log.Noise;
import io.tracer.converter.read.ReadWarnings;
import io.tracer.converter.select.Selection;
import io.tracer.converter.select.Selection.Extra;
import io.tracer.converter.select.Selection.Following;
import io.tracer.model.internal.text.Messages;
import io.tracer.model.internal.text.MethodPattern;
import io.tracer.model.internal.text.Quantities;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that shape a log, shared by the command line and the library. */
public final class LogOptions {
  private static final List<String> NOISE_KINDS =
      Stream.concat(names(Noise.values()).stream(), Stream.of("noise")).toList();

  @Option(
      names = "--case",
      paramLabel = "KIND",
      completionCandidates = CaseKinds.class,
      description =
          "auto (default): one case for each request, message, test and job, and one for what each thread has left. Or only for each request, message, test, job, thread, call (each outermost one), object, or run (each JVM).")
  private @Nullable CaseKind caseKind;

  @Option(
      names = "--case-method",
      paramLabel = "PATTERN",
      description = "One case per outermost call of a matching method, with all beneath it.")
  private final List<String> caseMethods = new ArrayList<>();

  @Option(
      names = "--follow",
      negatable = true,
      description =
          "Put calls that run on other threads into the case that handed them off. On by default, but for the cases of threads.")
  private @Nullable Boolean follow;

  @Option(
      names = "--follow-for",
      paramLabel = "DURATION",
      converter = Nanos.class,
      description =
          "Follow a case's work only this long after its request is answered or its call ends: 2s.")
  private @Nullable Long followFor;

  @Option(
      names = "--link",
      negatable = true,
      description =
          "Put a request or message beneath the step that sent it. On by default between several inputs.")
  private @Nullable Boolean link;

  @Option(
      names = "--scope",
      paramLabel = "SCOPE",
      completionCandidates = Scopes.class,
      description =
          "all (default), or app: only own code, request entry points, and what --include adds.")
  private Scope scope = Scope.ALL;

  @Option(
      names = "--skip",
      paramLabel = "KINDS",
      completionCandidates = NoiseKinds.class,
      description =
          "Drop accessors, constructors, generated, classloading, noise (those four), or external. Join several with ','.")
  private final List<String> skip = new ArrayList<>();

  @Option(
      names = "--include",
      paramLabel = "PATTERN",
      description = "Keep only calls of matching methods.")
  private final List<String> include = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "PATTERN",
      description = "Drop calls of matching methods, but not the calls beneath them.")
  private final List<String> exclude = new ArrayList<>();

  @Option(
      names = "--thread",
      paramLabel = "NAME",
      description = "Keep only this thread: a name, which may have *, or an id.")
  private final List<String> threads = new ArrayList<>();

  @Option(
      names = "--max-depth",
      paramLabel = "N",
      converter = Positive.class,
      description = "Keep N levels of calls, from the top of each case.")
  private long maxDepth = Integer.MAX_VALUE;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      converter = Nanos.class,
      description = "Keep calls that start this long after the trace, or later: 1.5s, 200ms.")
  private long from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      converter = Nanos.class,
      description = "Keep calls that start no later than this.")
  private long to = Long.MAX_VALUE;

  @Option(
      names = "--max-cases",
      paramLabel = "N",
      converter = Positive.class,
      description = "Keep the first N cases.")
  private long maxCases = Long.MAX_VALUE;

  @Option(
      names = "--no-telemetry",
      description = "Leave out CPU, memory and thread figures, a third of the XES.")
  private boolean noTelemetry;

  @Option(
      names = "--app",
      paramLabel = "NAME",
      description = "Replace the recorded name of the application.")
  private @Nullable String app;

  @Option(names = "--tier", paramLabel = "NAME", description = "Replace its recorded tier.")
  private @Nullable String tier;

  @Option(names = "--node", paramLabel = "NAME", description = "Replace its recorded machine.")
  private @Nullable String node;

  @Option(names = "--session", paramLabel = "NAME", description = "Replace its recorded session.")
  private @Nullable String session;

  @Option(
      names = "--profile",
      paramLabel = "NAME",
      completionCandidates = Profiles.class,
      description = {
        "activities: one event per call, for pm4py, bupaR, Disco and SQL.",
        "standard (default): a start and an end event per call.",
        "flat: standard without nested values.",
        "statechart: for ProM's Statechart workbench."
      })
  private Profile profile = Profile.STANDARD;

  @Option(
      names = "--unique",
      description =
          "Make case names and instances unique across conversions, so that their files form one data set.")
  private boolean unique;

  @Option(names = "--strict", description = ReadWarnings.STRICT_HELP)
  private boolean strict;

  private enum Scope {
    ALL,
    APP
  }

  /** Throws IllegalArgumentException with a line for the user. */
  public static LogOptions parse(String... arguments) {
    LogOptions options = new LogOptions();
    try {
      configure(new CommandLine(options)).parseArgs(arguments);
    } catch (CommandLine.ParameterException misuse) {
      throw new IllegalArgumentException(misuse.getMessage(), misuse);
    }
    return options;
  }

  public static CommandLine configure(CommandLine command) {
    return command
        .setExpandAtFiles(false)
        .registerConverter(CaseKind.class, text -> constant(CaseKind.values(), text))
        .registerConverter(Scope.class, text -> constant(Scope.values(), text))
        .registerConverter(Profile.class, text -> constant(Profile.values(), text));
  }

  /** Tells whether {@code --no-follow} was given. */
  boolean refusesFollowing() {
    return Boolean.FALSE.equals(follow);
  }

  boolean namesCase() {
    return caseKind != null || !caseMethods.isEmpty();
  }

  boolean namesLinking() {
    return link != null;
  }

  public Profile profile() {
    return profile;
  }

  /** Throws IllegalArgumentException with a line for the user. */
  public Selection selection() {
    return selection(profile);
  }

  /** For an output that takes another profile than the user named. */
  public Selection selection(Profile shape) {
    if (!caseMethods.isEmpty() && caseKind != null && caseKind != CaseKind.CALL) {
      throw new IllegalArgumentException("--case and --case-method exclude each other");
    }
    if (from > to) {
      throw new IllegalArgumentException("--from is later than --to");
    }
    CaseKind kind =
        caseMethods.isEmpty() ? Objects.requireNonNullElse(caseKind, CaseKind.AUTO) : CaseKind.CALL;
    return new Selection(
        kind,
        patterns(caseMethods),
        following(kind),
        followFor == null ? Long.MAX_VALUE : followFor,
        new Selection.MethodChoice(
            scope == Scope.APP, patterns(include), patterns(exclude), skipped()),
        threads,
        (int) Math.min(maxDepth, Integer.MAX_VALUE),
        from,
        to,
        maxCases,
        extras(shape, kind),
        new Labels(app, tier, node, session),
        unique,
        strict);
  }

  private Following following(CaseKind kind) {
    if (followFor != null && refusesFollowing()) {
      throw new IllegalArgumentException("--follow-for and --no-follow exclude each other");
    }
    if (followFor != null && !kind.hasCasesThatEnd()) {
      throw new IllegalArgumentException(
          "--follow-for needs cases that end: --case auto, request, message, test, job or call, or --case-method");
    }
    boolean needsLinks = Boolean.TRUE.equals(link);
    if (needsLinks && (refusesFollowing() || kind == CaseKind.OBJECT)) {
      throw new IllegalArgumentException(
          "--link follows work, and so excludes --no-follow and --case object");
    }
    if (followFor != null || needsLinks) {
      return Following.REQUIRED;
    }
    if (follow == null) {
      return kind.hasCasesThatEnd() ? Following.WHERE_RECORDED : Following.REFUSED;
    }
    if (follow && kind == CaseKind.OBJECT) {
      throw new IllegalArgumentException(
          "--case object takes an object's calls from every thread, and so excludes --follow");
    }
    return follow ? Following.REQUIRED : Following.REFUSED;
  }

  private Set<Extra> extras(Profile shape, CaseKind kind) {
    Set<Extra> extras =
        shape == Profile.ACTIVITIES
            ? EnumSet.noneOf(Extra.class)
            : EnumSet.of(Extra.TELEMETRY, Extra.CALL_SITES, Extra.CATCHES);
    if (Boolean.TRUE.equals(link)) {
      extras.add(Extra.LINKS);
    } else if (link == null && !refusesFollowing() && kind.hasCasesThatEnd()) {
      extras.add(Extra.LINKS_IF_ANY);
    }
    if (Boolean.TRUE.equals(follow)) {
      extras.add(Extra.TASKS_OF_LEFTOVERS);
    }
    if (noTelemetry) {
      extras.remove(Extra.TELEMETRY);
    }
    if (shape == Profile.STATECHART) {
      extras.remove(Extra.CALL_SITES); // The workbench pairs events by name, so these confuse it.
    }
    return extras;
  }

  private Set<Noise> skipped() {
    Set<Noise> kinds = EnumSet.noneOf(Noise.class);
    for (String word : skip.isEmpty() ? new String[0] : String.join(",", skip).split("[,:]", -1)) {
      String kind = word.trim().toLowerCase(Locale.ROOT);
      if (!NOISE_KINDS.contains(kind)) {
        throw new IllegalArgumentException(
            "--skip " + Messages.quote(word) + " is none of " + String.join(", ", NOISE_KINDS));
      }
      kinds.addAll(
          kind.equals("noise")
              ? EnumSet.complementOf(EnumSet.of(Noise.EXTERNAL))
              : Set.of(constant(Noise.values(), kind)));
    }
    return kinds;
  }

  private static List<MethodPattern> patterns(List<String> options) {
    return options.stream().flatMap(joined -> MethodPattern.parseAll(joined).stream()).toList();
  }

  private static <E extends Enum<E>> E constant(E[] constants, String text) {
    int index = names(constants).indexOf(text.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new TypeConversionException(
          Messages.quote(text) + " is none of " + String.join(", ", names(constants)));
    }
    return constants[index];
  }

  private static List<String> names(Enum<?>[] constants) {
    return Stream.of(constants).map(constant -> constant.name().toLowerCase(Locale.ROOT)).toList();
  }

  static final class CaseKinds implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return names(CaseKind.values()).iterator();
    }
  }

  static final class Scopes implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return names(Scope.values()).iterator();
    }
  }

  static final class NoiseKinds implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return NOISE_KINDS.iterator();
    }
  }

  static final class Profiles implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return names(Profile.values()).iterator();
    }
  }

  public static final class Positive implements CommandLine.ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      if (!text.matches("0*[1-9]\\d{0,17}")) {
        throw new TypeConversionException(
            Messages.quote(text) + " is not a whole number from 1 up");
      }
      return Long.valueOf(text);
    }
  }

  static final class Nanos implements CommandLine.ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      long nanos = Quantities.nanos(text);
      if (nanos < 0) {
        throw new TypeConversionException(
            Messages.quote(text)
                + " is not a duration like 1.5s; the units are ns, us, ms, s, m and h");
      }
      return nanos;
    }
  }
}

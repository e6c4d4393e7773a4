package io.tracer.converter.summary;

import static java.util.stream.Collectors.joining;

import io.tracer.converter.log.Method;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.text.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** The conversion that suits the traces best, and why. */
final class NextCommand {
  /** About as many events of the activities profile fill 200 MB. */
  private static final long MANY_CALLS = 250_000;

  private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\p{L}\\p{N}_./:=@%+,-]+");

  private final List<String> inputs;
  private final Set<String> ownPackages = new TreeSet<>();
  private boolean hasCases;
  private boolean links;
  private long calls;
  private long noiseCalls;
  private long ownCalls;
  private long ownNoiseCalls;
  private long libraryCalls;

  /** Takes the inputs as the user named them. */
  NextCommand(List<String> inputs) {
    this.inputs = inputs;
  }

  void addCall(Method method) {
    int noise = method.isNoise() ? 1 : 0;
    hasCases |= method.isTest() || method.isRequestEntry() || method.hasRole(Role.MESSAGE);
    calls++;
    noiseCalls += noise;
    if (method.isOwn()) {
      ownCalls++;
      ownNoiseCalls += noise;
    } else if (!method.isInAppScopeByRole()) {
      libraryCalls++;
    }
  }

  /** A server has begun requests, whose methods need have no role. */
  void addRequests() {
    hasCases = true;
  }

  void addLinks() {
    links = true;
  }

  /** Takes text such as {@code com.acme.*, shop.*}. */
  void addOwnPackages(String packages) {
    if (!packages.isEmpty()) {
      ownPackages.addAll(Arrays.asList(packages.split(", ", -1)));
    }
  }

  /** There is nothing to convert in a trace without calls. */
  boolean exists() {
    return calls > 0;
  }

  /** Returns sentences that lead up to the command. */
  List<String> reasons() {
    List<String> reasons = new ArrayList<>();
    if (narrowsToOwnCode()) {
      reasons.add(
          "Own code ("
              + String.join(", ", ownPackages)
              + ") has "
              + Units.count(ownCalls)
              + " of the "
              + Units.count(calls, "call")
              + ". The agent records only that by default.");
    }
    if (hasCases) {
      reasons.add("For a log to mine:");
    } else {
      reasons.add("No test or request was found to make cases of. For a page that shows the run:");
    }
    return reasons;
  }

  /** Returns the arguments of {@code trace2xes}. */
  List<String> arguments() {
    List<String> arguments = new ArrayList<>(links ? List.of("--link") : List.of());
    if (hasCases) {

      arguments.addAll(filters());
      arguments.addAll(List.of("--profile", "activities"));
    }
    // A file's name must not be taken for an option.
    inputs.forEach(input -> arguments.add(input.matches("(?s)[-@].+") ? "./" + input : input));
    arguments.add(hasCases ? "trace.xes" : "trace.html");
    return arguments;
  }

  /** Returns the command for a POSIX shell. */
  String text() {
    return "trace2xes " + arguments().stream().map(NextCommand::quoted).collect(joining(" "));
  }

  private boolean narrowsToOwnCode() {
    return ownCalls > 0 && libraryCalls > ownCalls;
  }

  private List<String> filters() {
    List<String> filters = new ArrayList<>();
    long kept = narrowsToOwnCode() ? ownCalls : calls;
    long noise = narrowsToOwnCode() ? ownNoiseCalls : noiseCalls;
    if (narrowsToOwnCode()) {
      filters.addAll(List.of("--scope", "app"));
    }
    if (noise > kept / 5) {
      filters.addAll(List.of("--skip", "noise"));
      kept -= noise;
    }
    if (kept > MANY_CALLS) {
      filters.addAll(List.of("--max-size", "200m"));
    }
    return filters;
  }

  private static String quoted(String word) {
    return NEEDS_NO_QUOTES.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}

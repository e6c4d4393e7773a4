package io.tracer.converter.diff;

import static java.util.Objects.requireNonNull;

import io.tracer.model.internal.format.Escapes;
import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.input.UnicodeForms;
import io.tracer.model.internal.text.Messages;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what {@link BaselineWriter} wrote. People edit and merge these files, so it is strict. */
public final class BaselineReader {
  private static final Pattern COUNT = Pattern.compile("[1-9]\\d{0,17} \\w+");

  private final CallCensus census = new CallCensus(new ArrayList<>(), new RunGaps());
  private final CensusBudget budget = new CensusBudget();
  private @Nullable CaseCalls current;
  private @Nullable String caller;
  private String home = "";

  private BaselineReader() {}

  /** Throws an IOException with a line for the user. */
  public static CallCensus read(Path file) throws IOException {
    BaselineReader reader = new BaselineReader();
    long number = 1;
    int version;
    try (PushbackInputStream bytes =
        new PushbackInputStream(Files.newInputStream(file), UnicodeForms.LOOKAHEAD)) {
      BufferedReader lines =
          new BufferedReader(
              new BoundedLines(
                  new InputStreamReader(bytes, UnicodeForms.detect(bytes).newDecoder())));
      version = versionIn(lines.readLine());
      number++;
      for (String line; (line = lines.readLine()) != null; number++) {
        reader.accept(line.stripTrailing());
      }
    } catch (IllegalArgumentException wrong) {
      throw new TraceException(file + ":" + number, String.valueOf(wrong.getMessage()));
    } catch (CharacterCodingException binary) {
      throw new TraceException(file.toString(), "it is not a baseline: it is not Unicode text");
    } catch (IOException failure) {
      throw new TraceException(file.toString(), Messages.cause(failure));
    }
    reader.census.cases.values().forEach(BaselineReader::fillIn);
    fillIn(reader.census.answers);
    if (version == 1) {
      OlderBaselines.migrate(reader.census);
    }
    return reader.census;
  }

  private static int versionIn(@Nullable String line) {

    String header = line == null ? "" : line.strip();
    if (!header.startsWith(BaselineFormat.HEADER)) {
      throw new IllegalArgumentException(
          "it is not a baseline; trace2xes IN... NAME.calls writes one");
    }
    String version = header.substring(BaselineFormat.HEADER.length());
    if (!version.matches("[1-9]") || Integer.parseInt(version) > BaselineFormat.VERSION) {
      throw new IllegalArgumentException(
          "it is a baseline of version "
              + Messages.quote(version)
              + ", which needs a newer trace2xes");
    }
    return Integer.parseInt(version);
  }

  private void accept(String line) {
    if (line.isEmpty() || line.startsWith("#")) {
      return;
    }
    budget.take(line.length());
    int colon = line.indexOf(BaselineFormat.BEFORE_MARKS);
    String head = colon < 0 ? line : line.substring(0, colon);
    List<String> marks =
        colon < 0
            ? List.of()
            : List.of(line.substring(colon + 2).split(BaselineFormat.BETWEEN_MARKS, -1));
    if (head.startsWith(BaselineFormat.CALLEE) && current != null && caller != null) {
      addCallee(current, new CallPair(caller, method(head)), marks);
    } else if (head.matches(BaselineFormat.CALLER + "[^ ].*") && current != null) {
      caller = head.strip().equals(BaselineFormat.START) ? CallPair.CASE : method(head);
      markCaller(current, caller, marks);
    } else if (head.startsWith(BaselineFormat.CASE)) {
      beginCase(after(BaselineFormat.CASE, head), marks);
    } else if (line.startsWith(BaselineFormat.OPTION)) {
      census.options.add(after(BaselineFormat.OPTION, line));
    } else if (line.startsWith(BaselineFormat.RECORDED)) {
      String setting = after(BaselineFormat.RECORDED, line);
      (RecordedPatterns.isSetting(setting) ? census.patterns.settings : census.recording)
          .add(setting);
    } else if (line.startsWith(BaselineFormat.GAP)) {
      census.gaps.sentences.add(after(BaselineFormat.GAP, line));
    } else if (line.startsWith(BaselineFormat.MUTED)) {
      census.muted.add(after(BaselineFormat.MUTED, line));
    } else if (line.startsWith(BaselineFormat.UNTRACED)) {
      census.untraced.add(after(BaselineFormat.UNTRACED, line));
    } else if (line.startsWith("<<<<<<<")) {
      throw new IllegalArgumentException("it has a merge conflict; write the baseline again");
    } else {
      throw unexpected(line);
    }
  }

  private void beginCase(String name, List<String> marks) {
    boolean isOfAnswers = name.equals(CallCensus.ANSWERS);
    current = isOfAnswers ? census.answers : new CaseCalls(false);
    current.runs = 1;
    for (String mark : marks) {
      current.runs = count(mark, BaselineFormat.RUNS);
    }
    if (!isOfAnswers && census.cases.put(name, current) != null) {
      throw new IllegalArgumentException("the case " + Messages.quote(name) + " is there twice");
    }
    home = StableNames.packageOf(name);
    caller = null;
  }

  private static void markCaller(CaseCalls calls, String method, List<String> marks) {
    for (String mark : marks) {
      switch (mark) {
        case BaselineFormat.UNFINISHED -> calls.unfinished.add(method);
        case BaselineFormat.LOST_EVENTS -> calls.withLoss.add(method);
        case BaselineFormat.TASK_PENDING -> calls.withPendingTask.add(method);
        default -> throw unexpected(mark);
      }
    }
  }

  private static void addCallee(CaseCalls calls, CallPair pair, List<String> marks) {
    PairFigures figures = new PairFigures();
    figures.calls = 1;
    figures.nanos = CaseCalls.UNKNOWN;
    for (String mark : marks) {
      if (mark.equals(BaselineFormat.HANDED_OFF)) {
        figures.handedOff = true;
      } else if (isOutcome(mark)) {
        figures.addOutcome(Escapes.unescape(mark));
      } else if (!mark.equals(BaselineFormat.NO_OUTCOME)) {
        figures.calls = count(mark, BaselineFormat.CALLS);
      }
    }
    if (figures.outcomes().isEmpty() && !marks.contains(BaselineFormat.NO_OUTCOME)) {
      figures.addOutcome(PairFigures.RETURNED);
    }
    if (calls.pairs.put(pair, figures) != null) {
      throw new IllegalArgumentException(
          "the call of " + Messages.quote(pair.callee()) + " is there twice");
    }
  }

  private static boolean isOutcome(String mark) {
    return mark.equals(PairFigures.RETURNED)
        || mark.equals(PairFigures.DID_NOT_END)
        || mark.startsWith(PairFigures.STATUS)
        || (mark + " ").startsWith(PairFigures.THREW + " ");
  }

  private static long count(String mark, String unit) {
    if (!COUNT.matcher(mark).matches() || !mark.endsWith(unit)) {
      throw unexpected(mark);
    }
    return Long.parseLong(mark.substring(0, mark.length() - unit.length()));
  }

  private String method(String indented) {
    return StableNames.absolute(Escapes.unescape(indented.replaceFirst("^ +", "")), home);
  }

  private static String after(String beginning, String line) {
    return Escapes.unescape(line.substring(beginning.length()));
  }

  private static IllegalArgumentException unexpected(String text) {
    return new IllegalArgumentException(Messages.quote(text) + " does not belong here");
  }

  /**
   * Works out what a baseline does not say. Of a method's unfinished calls, it says not how many.
   */
  private static void fillIn(CaseCalls calls) {
    calls.pairs.forEach(
        (pair, figures) -> {
          boolean isOver = !calls.unfinished.contains(pair.callee());
          figures.ended =
              figures.outcomes().isEmpty() ? 0 : isOver ? figures.calls : (figures.calls + 1) / 2;
        });
    findRoutes(calls);
  }

  /** Each pair gets the shortest chain of pairs that leads to it. */
  private static void findRoutes(CaseCalls calls) {
    Map<String, List<String>> callees = calls.callees();
    Set<String> reached = new HashSet<>();
    Deque<CallRoute> waiting = new ArrayDeque<>();
    CallRoute from = null;
    do {
      String caller = from == null ? CallPair.CASE : from.method;
      for (String callee : callees.getOrDefault(caller, List.of())) {
        CallRoute route = new CallRoute(from, callee);
        requireNonNull(calls.pairs.get(new CallPair(caller, callee))).route = route;
        if (reached.add(callee)) {
          waiting.add(route);
        }
      }
      from = waiting.poll();
    } while (from != null);
  }
}

package io.tracer.converter.html;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Joins JavaScript modules into one script, because a page that is a single file cannot import.
 * Each module becomes a function that returns its exports, and runs after those that it imports.
 *
 * <p>A bundler would make the build need Node.js, or a newer Java than 17. So this knows only the
 * few forms below, and refuses every other:
 *
 * <pre>
 * import { a, b } from "./module.js";
 * import * as d3 from "d3";      (a library, which has defined a global of that name)
 * import uPlot from "uplot";     (the same)
 * export function a() ...        (or const, or class)
 * </pre>
 */
final class ModuleLinker {
  private static final Pattern MODULE_IMPORT =
      Pattern.compile("(?m)^import \\{([\\w,\\s]+)} from \"\\./([\\w.-]+)\";");
  private static final Pattern LIBRARY_IMPORT =
      Pattern.compile("(?m)^import (?:\\* as )?(\\w+) from \"\\w+\";");
  private static final Pattern EXPORT =
      Pattern.compile("(?m)^export ((?:function|const|class) (\\w+))");
  private static final Pattern UNKNOWN_FORM = Pattern.compile("(?m)^(?:import|export)\\b.*");

  /** Gives a module's text by its file name. */
  @FunctionalInterface
  interface Sources {
    String read(String name) throws IOException;
  }

  private final Sources sources;
  private final Map<String, List<String>> exportsByModule = new HashMap<>();
  private final Set<String> importers = new LinkedHashSet<>();
  private final StringBuilder script = new StringBuilder();

  private ModuleLinker(Sources sources) {
    this.sources = sources;
  }

  /** Returns a script that runs the entry module, and adds no global name. */
  static String link(String entry, Sources sources) throws IOException {
    ModuleLinker linker = new ModuleLinker(sources);
    linker.add(entry);
    return ";(($modules) => {\n\"use strict\";\n" + linker.script + "})({});\n";
  }

  /** Appends a module unless it is there already, and returns the names that it exports. */
  private List<String> add(String name) throws IOException {
    List<String> known = exportsByModule.get(name);
    if (known != null) {
      return known;
    }
    if (!importers.add(name)) {
      throw new IllegalStateException(
          "imports form a cycle: " + String.join(" > ", importers) + " > " + name);
    }
    String text = sources.read(name);
    addImportsOf(name, text);
    importers.remove(name);

    List<String> exports = new ArrayList<>();
    EXPORT.matcher(text).results().forEach(export -> exports.add(export.group(2)));
    text = EXPORT.matcher(text).replaceAll("$1");
    text = MODULE_IMPORT.matcher(text).replaceAll("const {$1} = \\$modules[\"$2\"];");
    text = LIBRARY_IMPORT.matcher(text).replaceAll("const $1 = globalThis.$1;");
    Matcher unknown = UNKNOWN_FORM.matcher(text);
    if (unknown.find()) {
      throw new IllegalStateException(
          name + " has a line that cannot be linked: " + unknown.group());
    }
    script.append("$modules[\"").append(name).append("\"] = (() => {\n").append(text);
    script.append("\nreturn { ").append(String.join(", ", exports)).append(" };\n})();\n");
    exportsByModule.put(name, exports);
    return exports;
  }

  private void addImportsOf(String name, String text) throws IOException {
    for (Matcher line = MODULE_IMPORT.matcher(text); line.find(); ) {
      List<String> offered = add(line.group(2));
      for (String wanted : line.group(1).strip().split("\\s*,\\s*", -1)) {
        if (!wanted.isEmpty() && !offered.contains(wanted)) {
          throw new IllegalStateException(
              name + " imports " + wanted + ", which " + line.group(2) + " does not export");
        }
      }
    }
  }
}

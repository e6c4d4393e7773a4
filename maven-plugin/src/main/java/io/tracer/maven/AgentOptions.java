package io.tracer.maven;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.maven.plugin.MojoFailureException;

/** Puts together the text that follows the agent's jar. */
final class AgentOptions {
  private final List<String> fixed = new ArrayList<>();
  private final Map<String, String> defaults = new LinkedHashMap<>();

  void add(String name, Collection<String> values) throws MojoFailureException {
    String joined = String.join(":", values);
    if (joined.contains(",")) {
      throw new MojoFailureException(
          "the agent's option " + name + " cannot hold a comma: " + joined);
    }
    if (!joined.isEmpty()) {
      fixed.add(name + "=" + joined);
    }
  }

  /** The agent refuses an option that is given twice, so this one gives way to the user's. */
  void addByDefault(String name, String value) {
    defaults.put(name, name + "=" + value);
  }

  String followedBy(String usersOptions) {
    Map<String, String> remaining = new LinkedHashMap<>(defaults);
    List<String> all = new ArrayList<>(fixed);
    for (String option : usersOptions.split(",", -1)) {
      if (!option.isBlank()) {
        remaining.remove(option.split("=", 2)[0].strip());
        all.add(option.strip());
      }
    }
    all.addAll(remaining.values());
    return String.join(",", all);
  }
}

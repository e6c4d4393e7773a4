package io.tracer.agent.session;

import io.tracer.agent.inspect.RoleTable;
import io.tracer.agent.options.Options;
import io.tracer.model.internal.facts.ExternalKind;
import io.tracer.model.internal.facts.OwnCode;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.text.MethodPattern;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Makes the keys of a trace's entry {@code info} that say what was recorded, and how. */
final class InfoEntry {
  private InfoEntry() {}

  static Map<String, String> of(
      Options options, String pid, String mainClass, OwnCode ownCode, RoleTable roles) {
    Map<String, String> info = new LinkedHashMap<>();
    info.put(Format.KEY_APP, Identity.application());
    info.putAll(options.labels);
    info.put("pid", pid);
    info.put("java", System.getProperty("java.version"));
    info.put(Format.KEY_MAIN, mainClass);
    info.put(Format.KEY_OWN_PACKAGES, ownCode.packages());
    info.put(Format.KEY_SCOPE, options.ownCodeOnly ? "app" : "all");
    info.put(Format.KEY_INCLUDE, joined(options.include));
    info.put(Format.KEY_EXCLUDE, joined(options.exclude));
    info.put(Format.KEY_HANDOFFS, Boolean.toString(options.handOffs));
    info.put(Format.KEY_RUNS, options.handOffs ? "job:test" : "");
    info.put(Format.KEY_TASK_FACTS, "true");
    info.put(Format.KEY_VALUES, Boolean.toString(options.values));
    if (options.idsOnly) {
      info.put(Format.KEY_OBJECTS, "ids");
    }
    if (!options.external.isEmpty()) {
      info.put(Format.KEY_EXTERNAL, ExternalKind.joined(options.external));
    }
    if (!options.trigger.isEmpty()) {
      info.put(Format.KEY_TRIGGER, joined(options.trigger));
    }
    if (options.sample > 1) {
      info.put(Format.KEY_SAMPLE, Long.toString(options.sample));
    }
    if (options.mute > 0) {
      info.put(Format.KEY_MUTE, Long.toString(options.mute));
    }
    for (Map.Entry<String, String> role : roles.descriptions().entrySet()) {
      info.put(Format.KEY_ROLE_PREFIX + role.getKey(), role.getValue());
    }
    return info;
  }

  private static String joined(List<MethodPattern> patterns) {
    StringJoiner text = new StringJoiner(":");
    for (MethodPattern pattern : patterns) {
      text.add(pattern.toString());
    }
    return text.toString();
  }
}

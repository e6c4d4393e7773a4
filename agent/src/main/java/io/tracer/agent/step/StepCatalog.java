package io.tracer.agent.step;

import io.tracer.agent.catalog.TracedClass;
import io.tracer.agent.catalog.TracedMethod;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.agent.record.buffer.Heap;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.ClassFacts;
import io.tracer.model.internal.facts.ClassOrigin;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.MethodTrait;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.text.MethodPattern;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Makes up a method for each distinct step, in a class that stands for the other party. A program
 * can make new texts and names without end, so beyond a bound steps lose their text, and then their
 * name.
 */
final class StepCatalog {
  private static final int MAX_NAME_LENGTH = 200;
  private static final int MAX_TEXTS = 5000;
  private static final int MAX_NAMES = 2000;

  /** A character takes up to two bytes in the key, and again in the attribute. */
  private static final int MAX_CHARACTERS = Heap.entriesInShare(32, 4);

  private static final MethodFacts FACTS =
      new MethodFacts(
          new ClassFacts(ClassOrigin.EXTERNAL, "", Collections.emptyList()),
          0,
          Collections.emptyList());

  private static final MethodFacts TRIGGER_FACTS = FACTS.with(MethodTrait.TRIGGER);

  private final Entry excluded = new Entry(null, false);
  private final List<MethodPattern> exclude;
  private final List<MethodPattern> triggers;
  private final AtomicLong unlistedSteps;
  private final Map<String, Entry> entries = new ConcurrentHashMap<>();
  private final Map<String, TracedClass> parties = new HashMap<>();
  private int texts;
  private long characters;

  /** One distinct step. */
  final class Entry {
    private final @Nullable TracedMethod method;
    private final boolean isLacking;

    private Entry(@Nullable TracedMethod method, boolean isLacking) {
      this.method = method;
      this.isLacking = isLacking;
    }

    /** Call once for each step. Returns null if it is excluded. */
    @Nullable TracedMethod use() {
      if (isLacking && method != null) {
        unlistedSteps.incrementAndGet();
      }
      return method;
    }
  }

  StepCatalog(List<MethodPattern> exclude, List<MethodPattern> triggers, AtomicLong unlistedSteps) {
    this.exclude = exclude;
    this.triggers = triggers;
    this.unlistedSteps = unlistedSteps;
  }

  /** Leaves out the middle, since statements that begin alike differ at their ends. */
  static String shortened(String text, int length) {
    return text.length() <= length
        ? text
        : text.substring(0, length / 2)
            + " \u2026 "
            + text.substring(text.length() - length / 2 + 3);
  }

  /**
   * Finds or makes a step's entry.
   *
   * @param caller the current thread's probe, which is suspended
   * @param party a kind and a name, as in {@code sql/postgresql}
   * @param attributes those that all such steps have
   * @param text one that further tells steps apart, or null
   */
  Entry of(
      ThreadProbe caller,
      String role,
      String party,
      String name,
      List<CallAttribute> attributes,
      @Nullable CallAttribute text) {
    String shortName = shortened(name, MAX_NAME_LENGTH);
    String key = keyOf(party, shortName, attributes);
    Entry known = entries.get(text == null ? key : key + '\n' + text.value);
    if (known != null) {
      return known;
    }
    caller.suspend();
    try {
      return add(role, party, shortName, attributes, text);
    } finally {
      caller.unpin();
    }
  }

  private synchronized Entry add(
      String role,
      String party,
      String name,
      List<CallAttribute> attributes,
      @Nullable CallAttribute text) {
    String key = keyOf(party, name, attributes);
    if (text != null && texts < MAX_TEXTS && characters < MAX_CHARACTERS) {
      texts++;
      characters += text.value.length();
      List<CallAttribute> all = CallAttribute.merged(attributes, Collections.singletonList(text));
      return register(key + '\n' + text.value, role, party, name, all, false);
    }
    key = text == null ? key : key + '\t';
    if (entries.containsKey(key) || entries.size() - texts < MAX_NAMES) {
      return register(key, role, party, name, attributes, text != null);
    }
    String className = "external/" + party;
    if (anyMatches(exclude, className, name)) {
      return excluded;
    }
    String others = party.substring(0, party.indexOf('/')) + "/others";
    boolean isTrigger = anyMatches(triggers, className, name);
    Entry entry =
        register(role + isTrigger, role, others, plainNameOf(role), Collections.emptyList(), true);
    if (isTrigger && entry.method != null) {
      entry.method.facts = TRIGGER_FACTS;
    }
    return entry;
  }

  private static String keyOf(String party, String name, List<CallAttribute> attributes) {
    StringBuilder key = new StringBuilder(party).append('\n').append(name);
    for (int i = 0; i < attributes.size(); i++) {
      key.append('\r').append(attributes.get(i).value);
    }
    return key.toString();
  }

  private static String plainNameOf(String role) {
    return role.equals(Role.SQL)
        ? "SQL"
        : role.equals(Role.HTTP) ? "HTTP" : role.equals(Role.SEND) ? "send" : "process";
  }

  private Entry register(
      String key,
      String role,
      String party,
      String name,
      List<CallAttribute> attributes,
      boolean isLacking) {
    Entry entry = entries.get(key);
    if (entry != null) {
      return entry;
    }
    String className = "external/" + party;
    TracedMethod method = null;
    if (!anyMatches(exclude, className, name)) {
      method = TracedMethod.register(party(className), name, "()V", 0, false);
      method.facts = anyMatches(triggers, className, name) ? TRIGGER_FACTS : FACTS;
      method.roles = Collections.singletonList(new Role(role, Role.Basis.ENTRY));
      method.attributes = attributes;
      method.mayLastForLoop = role.equals(Role.MESSAGE);
    }
    entry = new Entry(method, isLacking);
    entries.put(key, entry);
    return entry;
  }

  private TracedClass party(String className) {
    TracedClass party = parties.get(className);
    if (party == null) {
      party = new TracedClass(className, "", null);
      party.facts = FACTS.owner;
      parties.put(className, party);
    }
    return party;
  }

  private static boolean anyMatches(List<MethodPattern> patterns, String className, String name) {
    for (MethodPattern pattern : patterns) {
      if (pattern.matches(className.replace('/', '.'), name, FACTS)) {
        return true;
      }
    }
    return false;
  }
}

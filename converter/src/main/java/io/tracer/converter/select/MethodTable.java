package io.tracer.converter.select;

import io.tracer.converter.log.Method;
import io.tracer.converter.log.Services;
import io.tracer.model.MethodInfo;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.OwnCode;
import io.tracer.model.internal.facts.PackageTrees;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.read.RecordedCall;
import io.tracer.model.internal.read.RecordedInfo;
import io.tracer.model.internal.read.RecordedMethod;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Numbers the methods of all inputs, and keeps the filters' verdict on each. */
public final class MethodTable {
  public record Entry(Method method, boolean kept, boolean startsCase) {}

  private record Signature(String className, String name, @Nullable String descriptor) {
    Signature(MethodInfo info) {
      this(info.className(), info.name(), info.descriptor());
    }
  }

  /** A hook may give a role to some calls of a method and not to others. */
  private record MethodInRoles(RecordedMethod method, List<Role> roles) {}

  private final Filters filters;
  private final List<Method> methods = new ArrayList<>();
  private final IdentityHashMap<MethodInfo, Entry> entries = new IdentityHashMap<>();
  private final Map<MethodInRoles, Entry> entriesInRoles = new HashMap<>();
  private final Map<Signature, Entry> targets = new HashMap<>();
  private final Map<String, Entry> requests = new HashMap<>();
  private boolean isLinked;
  private OwnCode ownCode = OwnCode.WITHOUT_PACKAGES;
  private List<RecordedInfo> traces = List.of();
  private PackageTrees ownPackages = new PackageTrees();

  public MethodTable(Filters filters) {
    this.filters = filters;
  }

  public void beginSource(RecordedInfo trace) {
    ownCode = trace.ownCode();
    traces = List.of(trace);
    requests.clear();
    ownPackages = new PackageTrees();
  }

  /** Call after {@link #beginSource} if the source joins these inputs. */
  public void link(List<RecordedInfo> members) {
    traces = members;
    isLinked = true;
  }

  /** Tells whether the thread's input records only what lies beneath a trigger. */
  public boolean isBeneathTriggers(long threadId) {
    return traceOf(threadId).value(Format.KEY_TRIGGER) != null;
  }

  /** Returns the method that stands for the requests of this name to the thread's application. */
  public Entry request(String name, long threadId) {
    String application = isLinked ? Objects.requireNonNullElse(traceOf(threadId).app(), "") : "";
    return requests.computeIfAbsent(
        application + "\n" + name,
        unused -> {
          Method method = add(Method.ofRequest(methods.size(), name));
          method.setApplication(application);
          return new Entry(method, filters.keepsRequests(), false);
        });
  }

  private RecordedInfo traceOf(long threadId) {
    return traces.get(isLinked ? Services.memberOf(threadId) : 0);
  }

  /** Returns the packages of the own methods that this input calls, which grow as it is read. */
  public PackageTrees ownPackages() {
    return ownPackages;
  }

  public Entry entered(RecordedCall call) {
    RecordedMethod info = call.method();
    if (!call.roles().isEmpty()) {
      return entriesInRoles.computeIfAbsent(
          new MethodInRoles(info, call.roles()), key -> newEntry(call, key.roles));
    }
    Entry entry = entries.get(info);
    if (entry == null) {
      entry = newEntry(call, List.of());
      entries.put(info, entry);
    }
    return entry;
  }

  /** Returns the method that a call site names. */
  public Entry target(MethodInfo info) {
    Entry entry = entries.get(info);
    if (entry == null) {
      entry =
          targets.computeIfAbsent(
              new Signature(info),
              unused -> {
                Method method = add(new Method(methods.size(), info));
                return new Entry(method, filters.keepsTarget(method), false);
              });
      entries.put(info, entry);
    }
    return entry;
  }

  /** A call site's target learns its file and line if that method ran at any time in this input. */
  public void endSource() {
    Map<Integer, Method> declarations = new HashMap<>();
    BiConsumer<MethodInfo, Entry> offer =
        (info, entry) -> {
          Entry target = targets.isEmpty() ? null : targets.get(new Signature(info));
          if (target != null && target.method() != entry.method()) {
            declarations.merge(
                target.method().index(), entry.method(), (a, b) -> a.index() < b.index() ? a : b);
          }
        };
    entries.forEach(offer);
    entriesInRoles.forEach((key, entry) -> offer.accept(key.method, entry));
    declarations.forEach(methods::set);
    entries.clear();
    entriesInRoles.clear();
    targets.clear();
  }

  public Method get(int index) {
    return methods.get(index);
  }

  public List<Method> all() {
    return methods;
  }

  private Entry newEntry(RecordedCall call, List<Role> roles) {
    RecordedMethod info = call.method();
    RecordedInfo linked = call.trace();
    MethodFacts facts = info.facts();
    boolean own =
        (linked == null ? ownCode : linked.ownCode())
            .contains(info.className(), facts.owner.origin);
    if (own) {
      ownPackages.add(info.className());
    }
    Method method = add(new Method(methods.size(), info, facts, own, roles));
    method.setApplication(linked == null ? "" : Objects.requireNonNullElse(linked.app(), ""));
    return new Entry(method, filters.keeps(method), filters.startsCase(method));
  }

  private Method add(Method method) {
    methods.add(method);
    return method;
  }
}

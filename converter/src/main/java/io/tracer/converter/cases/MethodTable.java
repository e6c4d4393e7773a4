package io.tracer.converter.cases;

import io.tracer.converter.log.Method;
import io.tracer.model.MethodInfo;
import io.tracer.model.TraceInfo;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.OwnCode;
import io.tracer.model.internal.facts.PackageTrees;
import io.tracer.model.internal.read.RecordedFacts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers the methods of all inputs, and keeps the filters' verdict on each. */
final class MethodTable {
  record Entry(Method method, boolean kept, boolean startsCase) {}

  private record Signature(String className, String name, @Nullable String descriptor) {
    Signature(MethodInfo info) {
      this(info.className(), info.name(), info.descriptor());
    }
  }

  private final Filters filters;
  private final List<Method> methods = new ArrayList<>();
  private final IdentityHashMap<MethodInfo, Entry> entries = new IdentityHashMap<>();
  private final Map<Signature, Entry> targets = new HashMap<>();
  private OwnCode ownCode = new OwnCode(null);
  private PackageTrees ownPackages = new PackageTrees();

  MethodTable(Filters filters) {
    this.filters = filters;
  }

  void beginSource(TraceInfo trace) {
    ownCode = RecordedFacts.ownCode(trace);
    ownPackages = new PackageTrees();
  }

  /** Names the packages of the own methods that this input has called so far. */
  String ownPackages() {
    return ownPackages.toString();
  }

  Entry entered(MethodInfo info) {
    Entry entry = entries.get(info);
    if (entry == null) {
      MethodFacts facts = RecordedFacts.of(info);
      boolean own = ownCode.contains(info.className(), facts.owner.origin);
      if (own) {
        ownPackages.add(info.className());
      }
      Method method = add(new Method(methods.size(), info, facts, own));
      entry = new Entry(method, filters.keeps(method), filters.startsCase(method));
      entries.put(info, entry);
    }
    return entry;
  }

  /** Returns the method that a call site names. */
  Entry target(MethodInfo info) {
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
  void endSource() {
    Map<Integer, Method> declarations = new HashMap<>();
    entries.forEach(
        (info, entry) -> {
          Entry target = targets.isEmpty() ? null : targets.get(new Signature(info));
          if (target != null && target.method() != entry.method()) {
            declarations.merge(
                target.method().index(), entry.method(), (a, b) -> a.index() < b.index() ? a : b);
          }
        });
    declarations.forEach(methods::set);
    entries.clear();
    targets.clear();
  }

  Method get(int index) {
    return methods.get(index);
  }

  List<Method> all() {
    return methods;
  }

  private Method add(Method method) {
    methods.add(method);
    return method;
  }
}

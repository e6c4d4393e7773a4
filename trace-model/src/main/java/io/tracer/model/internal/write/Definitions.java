package io.tracer.model.internal.write;

import io.tracer.model.internal.facts.ClassFacts;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.MethodTrait;
import io.tracer.model.internal.format.Escapes;
import io.tracer.model.internal.format.LineType;
import io.tracer.model.internal.zip.Phrase;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Hands out the names that lines refer to, and defines each in the details when it is new. */
public final class Definitions {
  /** Packages can be generated without end too. Forgetting one only costs some compression. */
  private static final int MAX_PACKAGES = 4096;

  private final LineEncoder details;
  private final Stamps stamps;
  private final Map<String, Phrase> packages = new HashMap<>();
  private final Map<String, WrittenClass> classes = new HashMap<>();
  private final ForgottenClasses forgotten = new ForgottenClasses();
  private int methodCount;
  private int siteCount;

  Definitions(LineEncoder details, Stamps stamps) {
    this.details = details;
    this.stamps = stamps;
  }

  /** Takes a name as class files have it, with slashes. */
  public WrittenClass type(String name) {
    WrittenClass type = classes.get(name);
    if (type == null) {
      type = forgotten.takeBack(name);
      if (type == null) {
        int split = name.lastIndexOf('/') + 1;
        Phrase prefix = packagePhrase(name.substring(0, split));
        type = new WrittenClass(name, new Phrase(prefix, Escapes.escape(name.substring(split))));
      }
      classes.put(name, type);
    }
    return type;
  }

  /** No class of this name is loaded any more. */
  public void forget(String name) {
    WrittenClass type = classes.remove(name);
    if (type != null) {
      forgotten.add(type);
    }
  }

  /** Ask just before the first call. An unknown file is empty and an unknown line is 0. */
  public WrittenMethod method(
      String className, String name, String descriptor, String sourceFile, int firstLine) {
    return method(className, name, descriptor, sourceFile, firstLine, MethodFacts.UNKNOWN);
  }

  /** Of two methods that differ in their facts alone, the first one's hold for both. */
  public WrittenMethod method(
      String className,
      String name,
      String descriptor,
      String sourceFile,
      int firstLine,
      MethodFacts facts) {
    WrittenClass owner = type(className);
    MethodName shared = owner.methodNames.get(name);
    if (shared == null) {
      shared = new MethodName(owner, name);
      owner.methodNames.put(name, shared);
    }
    for (WrittenMethod known : shared.overloads) {
      if (known.descriptor.equals(descriptor)
          && known.sourceFile.equals(sourceFile)
          && known.firstLine == firstLine) {
        return known;
      }
    }
    // Made first: a line once begun cannot be written again if memory runs out.
    String traits = traits(facts);
    String annotations = joined(facts.annotations);
    describe(owner, facts.owner);
    WrittenMethod method =
        new WrittenMethod(++methodCount, shared, descriptor, sourceFile, firstLine);
    shared.overloads.add(method);
    shared.overloaded = shared.overloads.size() > 1 || forgotten.mayHaveDefined(className);
    beginDefinition(LineType.MD, method.id, className, name, descriptor);
    details.recurringText(sourceFile);
    details.number(firstLine);
    if (!traits.isEmpty() || !annotations.isEmpty()) {
      details.begin(LineType.MF, stamps.last());
      details.number(method.id);
      details.recurringText(traits);
      details.recurringText(annotations);
    }
    return method;
  }

  /** Defines a place, at a line of some caller, that calls the given method. */
  public WrittenSite site(String className, String name, String descriptor, int line) {
    WrittenSite site = new WrittenSite(++siteCount);
    beginDefinition(LineType.SD, site.id, className, name, descriptor);
    details.number(line);
    return site;
  }

  private void describe(WrittenClass type, ClassFacts facts) {
    if (!facts.isSameAs(type.facts)) {
      String annotations = joined(facts.annotations);
      details.begin(LineType.CF, stamps.last());
      details.recurringText(type.name);
      details.recurringText(facts.origin.word);
      details.recurringText(facts.location);
      details.recurringText(annotations);
      type.facts = facts;
    }
  }

  private static String traits(MethodFacts facts) {
    StringJoiner words = new StringJoiner(",");
    for (MethodTrait trait : MethodTrait.values()) {
      if (facts.has(trait)) {
        words.add(trait.word);
      }
    }
    return words.toString();
  }

  /** No class name holds a semicolon. */
  private static String joined(List<String> annotations) {
    return String.join(";", annotations).replace('.', '/');
  }

  private void beginDefinition(
      LineType type, int id, String className, String name, String descriptor) {
    // Later than every call so far, since a new overload must not make those ambiguous.
    details.begin(type, stamps.earliestUnique());
    details.number(id);
    details.recurringText(className);
    details.text(name);
    details.text(descriptor);
  }

  private Phrase packagePhrase(String name) {
    Phrase phrase = packages.get(name);
    if (phrase == null) {
      phrase = new Phrase(null, ":" + Escapes.escape(name));
      if (packages.size() == MAX_PACKAGES) {
        packages.clear();
      }
      packages.put(name, phrase);
    }
    return phrase;
  }
}

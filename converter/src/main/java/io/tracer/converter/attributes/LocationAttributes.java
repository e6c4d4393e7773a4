package io.tracer.converter.attributes;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.Method;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The nine attributes that describe a callee or a caller. */
final class LocationAttributes {
  private static final int CACHE_SIZE = 4096;

  private final String prefix;
  private final Key instanceId;
  private final Key lineNr;
  private final AttributeGroup noInstance;
  private final @Nullable Method[] cachedMethods = new Method[CACHE_SIZE];
  private final @Nullable AttributeGroup[] cachedGroups = new AttributeGroup[CACHE_SIZE];
  private final BiConsumer<Method, AttributeGroup> leading;

  /** {@code leading} adds further attributes that depend on the method alone. */
  LocationAttributes(String role, BiConsumer<Method, AttributeGroup> leading) {
    this.prefix = "swevent:" + role + "-";
    this.instanceId = key("instanceId");
    this.lineNr = key("lineNr");
    this.noInstance = new AttributeGroup().with(instanceId.text("0"));
    this.leading = leading;
  }

  /** Adds what is the same for every event of the method. */
  void addMethod(List<EventPart> event, Method method) {
    int slot = method.index() % CACHE_SIZE;
    if (cachedMethods[slot] != method) {
      cachedMethods[slot] = method;
      cachedGroups[slot] = describe(method);
    }
    event.add(requireNonNull(cachedGroups[slot]));
  }

  void addPlace(List<EventPart> event, long objectId, int line) {
    if (objectId == 0) {
      event.add(noInstance);
    } else {
      event.add(instanceId.id("", objectId));
    }
    if (line > 0) {
      event.add(lineNr.number(line));
    }
  }

  /** Returns the attributes that are known even in a trace without details. */
  List<Attribute> globals() {
    return List.of(
        key("package").text(""),
        key("class").text(""),
        key("method").text(""),
        key("isConstructor").flag(false),
        instanceId.text("0"));
  }

  List<String> columns() {
    return Stream.of(
            "package",
            "class",
            "method",
            "paramSig",
            "returnSig",
            "isConstructor",
            "instanceId",
            "filename",
            "lineNr")
        .map(name -> prefix + name)
        .toList();
  }

  private AttributeGroup describe(Method method) {
    AttributeGroup group = new AttributeGroup();
    leading.accept(method, group);
    return group
        .with(key("package").text(method.packageName()))
        .with(key("class").text(method.simpleClassName()))
        .with(key("method").text(method.name()))
        .withIfKnown(key("paramSig"), method.parameters())
        .withIfKnown(key("returnSig"), method.returnType())
        .with(key("isConstructor").flag(method.isConstructor()))
        .withIfKnown(key("filename"), method.file());
  }

  private Key key(String name) {
    return new Key(prefix + name);
  }
}

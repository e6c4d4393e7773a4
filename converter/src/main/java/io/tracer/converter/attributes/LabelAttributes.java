package io.tracer.converter.attributes;

import io.tracer.converter.log.Labels;
import java.util.List;

/** The attributes that say in which application something happened. */
public final class LabelAttributes {
  private static final Key APP = new Key("swevent:appName");
  private static final Key TIER = new Key("swevent:appTier");
  private static final Key NODE = new Key("swevent:appNode");
  private static final Key SESSION = new Key("swevent:appSession");

  public static final List<Key> KEYS = List.of(APP, TIER, NODE, SESSION);

  private LabelAttributes() {}

  /** Returns those that are known. */
  public static List<Attribute> of(Labels labels) {
    return new AttributeGroup()
        .withIfKnown(APP, labels.app())
        .withIfKnown(TIER, labels.tier())
        .withIfKnown(NODE, labels.node())
        .withIfKnown(SESSION, labels.session())
        .attributes();
  }
}

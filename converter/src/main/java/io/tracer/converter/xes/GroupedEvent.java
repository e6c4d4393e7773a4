package io.tracer.converter.xes;

import java.util.ArrayList;
import java.util.List;
import org.deckfour.xes.id.XID;
import org.deckfour.xes.model.XAttribute;
import org.deckfour.xes.model.XAttributeMap;
import org.deckfour.xes.model.impl.XAttributeMapImpl;
import org.deckfour.xes.model.impl.XEventImpl;

/** An event made of shared groups and a few attributes of its own; a map is built only if asked. */
public final class GroupedEvent extends XEventImpl {
  private static final XID NO_ID = new XID(0, 0);

  private final List<Object> parts = new ArrayList<>(16);

  @SuppressWarnings("NullAway") // The map is made on demand.
  GroupedEvent() {
    super(NO_ID, null);
  }

  /** Returns each {@link AttributeGroup} and {@link XAttribute}, in order. */
  public List<Object> parts() {
    return parts;
  }

  void add(AttributeGroup group) {
    parts.add(group);
  }

  void add(XAttribute attribute) {
    parts.add(attribute);
  }

  /** Returns a new map each time; changing it does not change the event. */
  @Override
  public XAttributeMap getAttributes() {
    XAttributeMap map = new XAttributeMapImpl();
    for (Object part : parts) {
      List<XAttribute> attributes =
          part instanceof AttributeGroup group ? group.attributes() : List.of((XAttribute) part);
      attributes.forEach(attribute -> map.put(attribute.getKey(), attribute));
    }
    return map;
  }

  @Override
  public boolean hasAttributes() {
    return true;
  }
}

package io.tracer.converter.xes;

import io.tracer.converter.attributes.Attribute;
import io.tracer.converter.attributes.AttributeGroup;
import io.tracer.converter.attributes.EventPart;
import java.util.List;
import org.deckfour.xes.id.XID;
import org.deckfour.xes.model.XAttributeMap;
import org.deckfour.xes.model.impl.XAttributeMapImpl;
import org.deckfour.xes.model.impl.XEventImpl;

/** An event made of shared groups and a few attributes of its own; a map is built only if asked. */
final class GroupedEvent extends XEventImpl {
  private static final XID NO_ID = new XID(0, 0);

  private final List<EventPart> parts;

  @SuppressWarnings("NullAway") // The map is made on demand.
  GroupedEvent(List<EventPart> parts) {
    super(NO_ID, null);
    this.parts = parts;
  }

  List<EventPart> parts() {
    return parts;
  }

  /** Returns a new map each time; changing it does not change the event. */
  @Override
  public XAttributeMap getAttributes() {
    XAttributeMap map = new XAttributeMapImpl();
    for (EventPart part : parts) {
      List<Attribute> attributes =
          part instanceof AttributeGroup group ? group.attributes() : List.of((Attribute) part);
      attributes.forEach(attribute -> map.put(attribute.key(), OpenXesAttributes.of(attribute)));
    }
    return map;
  }

  @Override
  public boolean hasAttributes() {
    return true;
  }
}

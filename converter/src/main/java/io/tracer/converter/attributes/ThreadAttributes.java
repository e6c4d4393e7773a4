package io.tracer.converter.attributes;

import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Source;
import org.jspecify.annotations.Nullable;

/** The attributes that say in which application and on which thread an event happened. */
final class ThreadAttributes {
  private static final int CACHE_SIZE = 256;

  private final @Nullable CachedThread[] threads = new CachedThread[CACHE_SIZE];
  private final Profile profile;

  private record CachedThread(int source, long id, String name, AttributeGroup group) {}

  ThreadAttributes(Profile profile) {
    this.profile = profile;
  }

  AttributeGroup of(Source source, LogEvent event) {
    int slot = Math.floorMod(event.threadId(), CACHE_SIZE);
    CachedThread entry = threads[slot];
    if (entry == null
        || entry.id != event.threadId()
        || entry.source != source.number()
        || !entry.name.equals(event.threadName())) {
      String id = Long.toString(source.ownIdOf(event.threadId()));

      AttributeGroup group =
          new AttributeGroup()
              .with(Key.RESOURCE.text(event.threadName()))
              .with(Key.THREAD_ID.text(id))
              .withIfKnown(new Key("apprun:threadid"), profile == Profile.STATECHART ? id : null);
      LabelAttributes.of(source.labelsOf(event.threadId())).forEach(group::with);
      entry = new CachedThread(source.number(), event.threadId(), event.threadName(), group);
      threads[slot] = entry;
    }
    return entry.group;
  }
}

package io.tracer.converter.store;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.ObjectClasses;
import io.tracer.converter.log.Services;
import io.tracer.converter.spool.IntPages;
import io.tracer.model.EventType;
import io.tracer.model.internal.facts.ClassOrigin;
import io.tracer.model.internal.facts.OwnCode;
import io.tracer.model.internal.facts.PackageTrees;
import io.tracer.model.internal.read.RecordedEvent;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps the class of each object of all inputs. A run can have more than fit into memory. */
final class ObjectClassStore implements Closeable {
  private static final int CACHED_PAGES = 4096;
  private static final Pattern JDK_PROXY = Pattern.compile("(.*\\.)?\\$Proxy\\d+");

  /** Has a row for each JVM, and in it the number of each object's class, from 1. */
  private final IntPages table = new IntPages(CACHED_PAGES);

  private final List<String> classes = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();

  /** The objects of one source. A linked one is the only source, and has a row for each member. */
  final class OfSource implements ObjectClasses {
    private final int firstRow;
    private final PackageTrees ownPackages;
    private final OwnCode ownCode;

    /** {@code ownPackages} grows while the source is read. */
    OfSource(int firstRow, PackageTrees ownPackages, OwnCode ownCode) {
      this.firstRow = firstRow;
      this.ownPackages = ownPackages;
      this.ownCode = ownCode;
    }

    void accept(RecordedEvent event) throws IOException {
      int row = firstRow + Services.memberOf(event.threadId());
      if (event.type() == EventType.OBJECT_ALLOCATION) {
        // A JDK proxy's class is made up anew in each run. The interface that is called says more.
        String className = requireNonNull(event.className());
        if (!className.contains("$Proxy") || !JDK_PROXY.matcher(className).matches()) {
          table.set(row, event.objectId(), numberOf(className));
        }
      } else if (event.type() == EventType.CALL) {
        // An object whose constructor fails early gets no line that names its class.
        long id = event.call().objectId();
        if (id != 0 && table.get(row, id) == 0) {
          table.set(row, id, numberOf(event.call().method().className()));
        }
      }
    }

    @Override
    public @Nullable String classOf(long threadId, long objectId) throws IOException {
      int number = table.get(firstRow + Services.memberOf(threadId), objectId);
      return number == 0 ? null : classes.get(number - 1);
    }

    @Override
    public boolean isOwn(String className) {
      return ownPackages.contains(className) || ownCode.contains(className, ClassOrigin.JAR);
    }
  }

  @Override
  public void close() throws IOException {
    table.close();
  }

  private int numberOf(String className) {
    if (numbers.putIfAbsent(className, classes.size() + 1) == null) {
      classes.add(className);
    }
    return requireNonNull(numbers.get(className));
  }
}

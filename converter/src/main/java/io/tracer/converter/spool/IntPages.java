package io.tracer.converter.spool;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A sparse array of ints, all 0 at first, of which only some pages stay in memory. */
public final class IntPages implements Closeable {
  private static final int PAGE_BITS = 9;
  private static final int PAGE_BYTES = Integer.BYTES << PAGE_BITS;

  private final int cachedPages;
  private final Map<PageKey, Long> positions = new HashMap<>();
  private final Map<PageKey, Page> cache = new LinkedHashMap<>(16, 0.75f, true);
  private @Nullable ScratchFile file;

  private record PageKey(int row, long page) {}

  private static final class Page {
    final ByteBuffer values = ByteBuffer.allocate(PAGE_BYTES);
    boolean isChanged;
  }

  public IntPages(int cachedPages) {
    this.cachedPages = cachedPages;
  }

  public int get(int row, long index) throws IOException {
    return pageOf(row, index).values.getInt(offsetOf(index));
  }

  public void set(int row, long index, int value) throws IOException {
    Page page = pageOf(row, index);
    page.values.putInt(offsetOf(index), value);
    page.isChanged = true;
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  private static int offsetOf(long index) {
    return (int) (index * Integer.BYTES) & (PAGE_BYTES - 1);
  }

  private Page pageOf(int row, long index) throws IOException {
    PageKey key = new PageKey(row, index >>> PAGE_BITS);
    Page page = cache.get(key);
    if (page == null) {
      if (cache.size() == cachedPages) {
        evict(cache.keySet().iterator().next());
      }
      page = new Page();
      Long position = positions.get(key);
      if (position != null) {
        requireNonNull(file).read(position, page.values);
      }
      cache.put(key, page);
    }
    return page;
  }

  private void evict(PageKey key) throws IOException {
    Page page = requireNonNull(cache.remove(key));
    if (page.isChanged) {
      file = file == null ? new ScratchFile() : file;
      positions.put(key, file.size());
      file.append(page.values.clear());
    }
  }
}

package io.tracer.agent.mask;

import org.jspecify.annotations.Nullable;

/** What may be recorded of a statement: its summary, and perhaps its masked text. */
public final class SafeSql {
  /** Stands for a statement whose text was never seen. */
  public static final SafeSql UNKNOWN = new SafeSql("", false);

  private final String masked;
  private final boolean isWhole;

  /** Takes the whole masked text, or just a beginning to be summed up. */
  SafeSql(String masked, boolean isWhole) {
    this.masked = masked;
    this.isWhole = isWhole;
  }

  /** Returns null if only the summary may be kept. */
  public @Nullable String text() {
    return isWhole && !masked.isEmpty() ? masked : null;
  }

  public SqlSummary summary() {
    return new SqlSummary(masked);
  }

  /** Joins the statements of a batch. */
  public SafeSql followedBy(SafeSql next) {
    return new SafeSql(masked + "; " + next.masked, isWhole && next.isWhole);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SafeSql
        && ((SafeSql) other).isWhole == isWhole
        && ((SafeSql) other).masked.equals(masked);
  }

  @Override
  public int hashCode() {
    return masked.hashCode();
  }
}

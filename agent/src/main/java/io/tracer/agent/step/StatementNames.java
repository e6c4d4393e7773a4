package io.tracer.agent.step;

import io.tracer.agent.mask.DatabaseSystem;
import io.tracer.agent.mask.SafeSql;
import io.tracer.agent.mask.SqlMasker;
import io.tracer.agent.mask.SqlSummary;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.facts.StepKeys;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a statement's entry in the catalog, and remembers that so as to mask a text only once. */
final class StatementNames {
  private static final int MAX_TEXT_LENGTH = 4000;

  private final StepCatalog catalog;

  /** A cache without locks, whose entries never change. */
  private final @Nullable KnownText[] recentTexts = new KnownText[512];

  private static final class KnownText {
    final String text;
    final DatabaseSystem system;
    final StepCatalog.Entry entry;

    KnownText(String text, DatabaseSystem system, StepCatalog.Entry entry) {
      this.text = text;
      this.system = system;
      this.entry = entry;
    }
  }

  StatementNames(StepCatalog catalog) {
    this.catalog = catalog;
  }

  StepCatalog.Entry of(ThreadProbe caller, String text, DatabaseSystem system) {
    int slot = text.hashCode() & (recentTexts.length - 1);
    KnownText known = recentTexts[slot];
    if (known != null && known.system == system && known.text.equals(text)) {
      return known.entry;
    }
    StepCatalog.Entry entry = of(caller, SqlMasker.mask(text, system), system);
    if (text.length() <= MAX_TEXT_LENGTH) {
      recentTexts[slot] = new KnownText(text, system, entry);
    }
    return entry;
  }

  StepCatalog.Entry of(ThreadProbe caller, SafeSql sql, DatabaseSystem system) {
    SqlSummary summary = sql.summary();
    String text = sql.text();
    List<CallAttribute> attributes = new ArrayList<>(2);
    attributes.add(RunningStep.attribute(StepKeys.DB_SYSTEM, system.word));
    attributes.add(RunningStep.attribute(StepKeys.QUERY_SUMMARY, summary.withAllTables()));
    return catalog.of(
        caller,
        Role.SQL,
        "sql/" + system.word,
        summary.name(),
        attributes,
        text == null
            ? null
            : new CallAttribute(
                StepKeys.QUERY_TEXT, StepCatalog.shortened(text, MAX_TEXT_LENGTH), false));
  }
}

package io.tracer.e2e.converter;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Xes;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.deckfour.xes.model.XEvent;
import org.deckfour.xes.model.XLog;
import org.deckfour.xes.model.XTrace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShopProcessIT {
  /** Counts as a miner does that looks at nothing but names and their order. */
  private static Map<String, Integer> directlyFollows(XLog log) {
    Map<String, Integer> edges = new TreeMap<>();
    for (XTrace order : log) {
      String previous = "start";
      for (XEvent event : order) {
        String activity = Xes.value(event, "concept:name");
        edges.merge(previous + " > " + activity, 1, Integer::sum);
        previous = activity;
      }
      edges.merge(previous + " > end", 1, Integer::sum);
    }
    return edges;
  }

  @Test
  void theActivitiesFollowEachOtherExactlyAsTheSourceOfHandleAllows(@TempDir Path folder)
      throws Exception {
    Program shop = Program.of(Jdk.current(), folder, "-cp", Project.EXAMPLES, "shop.Shop");
    String report = shop.traced("scope=app").run().succeeded().out();

    Map<String, Integer> edges =
        directlyFollows(
            Xes.convert(
                folder,
                "--case-method",
                "shop.Clerk#handle",
                "--max-depth",
                "2",
                "--profile",
                "activities"));

    assertThat(edges)
        .containsOnlyKeys(
            "start > Clerk.handle",
            "Clerk.handle > Clerk.validate",
            "Clerk.validate > Ledger.recordRejection",
            "Clerk.validate > Warehouse.reserve",
            "Warehouse.reserve > Warehouse.reserve",
            "Warehouse.reserve > Payments.collect",
            "Payments.collect > Shipping.ship",
            "Payments.collect > Warehouse.release",
            "Shipping.ship > Ledger.recordSale",
            "Warehouse.release > Ledger.recordCancellation",
            "Ledger.recordSale > end",
            "Ledger.recordRejection > end",
            "Ledger.recordCancellation > end")
        .containsEntry("start > Clerk.handle", 120);
    assertThat(report)
        .contains(
            edges.get("Ledger.recordSale > end") + " orders sold",
            edges.get("Ledger.recordRejection > end") + " rejected",
            edges.get("Ledger.recordCancellation > end") + " cancelled");
  }
}

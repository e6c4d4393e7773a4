package io.tracer.e2e.converter;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The object-centric model in {@code docs/mining.md}. */
class ShopObjectsIT {
  @Test
  void ordersAndItemsEachHaveTheirOwnLife(@TempDir Path folder) throws Exception {
    Program.of(Jdk.current(), folder, "-cp", Project.EXAMPLES, "shop.Shop")
        .traced("scope=app,values=true")
        .run()
        .succeeded();
    Project.trace2xes(
            folder,
            "--include",
            "shop.Order#random:shop.Clerk#validate:shop.Warehouse#re*:shop.Warehouse#pick:shop.Payments#collect:shop.Shipping#ship",
            "--follow",
            "trace.zip",
            "shop.jsonocel")
        .run()
        .succeeded();
    JsonObject log =
        JsonParser.parseString(Files.readString(folder.resolve("shop.jsonocel"))).getAsJsonObject();

    Map<String, String> latest = new HashMap<>();
    Map<String, Integer> edges = new TreeMap<>();
    for (JsonElement event : log.getAsJsonArray("events")) {
      String activity = event.getAsJsonObject().get("type").getAsString().replaceFirst(".*\\.", "");
      for (JsonElement related : event.getAsJsonObject().getAsJsonArray("relationships")) {
        String id = related.getAsJsonObject().get("objectId").getAsString();
        if (id.matches("shop\\.(Order|Item)@\\d+")) {
          String qualifier = related.getAsJsonObject().get("qualifier").getAsString();
          assertThat(qualifier).isEqualTo(activity.equals("random") ? "result" : "argument");
          String previous = latest.put(id, activity);
          if (previous != null) {
            edges.merge(
                previous + " -->|" + id.replaceAll("shop.|@.*", "") + " %d| " + activity,
                1,
                Integer::sum);
          }
        }
      }
    }
    assertThat(
            Files.readAllLines(Project.ROOT.resolve("docs/mining.md")).stream()
                .filter(line -> line.contains("-->|")))
        .map(String::strip)
        .containsExactlyInAnyOrderElementsOf(
            edges.entrySet().stream()
                .map(edge -> edge.getKey().formatted(edge.getValue()))
                .toList());
  }
}

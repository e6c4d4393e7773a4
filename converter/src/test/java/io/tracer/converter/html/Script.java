package io.tracer.converter.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tracer.converter.behaviour.ScriptedLog;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The page of a {@link ScriptedLog}. */
final class Script {
  final ScriptedLog scripted;

  Script(String... stories) {
    scripted = new ScriptedLog(stories);
  }

  String page(Limits limits) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new HtmlWriter(limits).write(scripted.log(), out);
    return out.toString(UTF_8);
  }

  Data data(Limits limits) throws IOException {
    String page = page(limits);
    int start = page.indexOf('>', page.indexOf("<script id=\"data\"")) + 1;
    String json = page.substring(start, page.indexOf("</script", start));
    return new Data(JsonParser.parseString(json).getAsJsonObject());
  }

  /** The data in a page. */
  record Data(JsonObject json) {
    JsonObject first(String key) {
      return holderOf(key).getAsJsonArray(key).get(0).getAsJsonObject();
    }

    /** What the page opens on. */
    JsonObject lens() {
      return json.getAsJsonArray("lenses").get(0).getAsJsonObject();
    }

    List<String> rows(String key, String columns) {
      return rows(holderOf(key), key, columns);
    }

    private JsonObject holderOf(String key) {
      return json.has(key) ? json : lens();
    }

    /** Shows the given columns of each row; one with an {@code m} as the name of that method. */
    List<String> rows(JsonObject in, String key, String columns) {
      List<String> rows = new ArrayList<>();
      for (JsonElement element : in.getAsJsonArray(key)) {
        JsonArray row = element.getAsJsonArray();
        List<String> cells = new ArrayList<>();
        for (String column : columns.split(" ", -1)) {
          int index = Integer.parseInt(column.replace("m", ""));
          if (index < row.size()) {
            JsonElement cell = row.get(index);
            cells.add(column.startsWith("m") ? name(cell.getAsInt()) : cell.getAsString());
          }
        }
        rows.add(String.join(" ", cells));
      }
      return rows;
    }

    private String name(int method) {
      JsonArray row = json.getAsJsonArray("methods").get(method).getAsJsonArray();
      return method < 2 ? "-" : row.get(1).getAsString();
    }
  }
}

package io.tracer.e2e.released;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Lists the names by which a script would pick something out of an output file. */
final class OutputKeys {
  /** Keys whose values are from a fixed vocabulary, which scripts match too. */
  private static final Set<String> VOCABULARIES = Set.of("swevent:type", "lifecycle:transition");

  private OutputKeys() {}

  static Set<String> of(Path file) throws Exception {
    Set<String> keys = new TreeSet<>();
    String name = file.getFileName().toString();
    switch (name.substring(name.indexOf('.') + 1)) {
      case "xes" -> addXes(Files.newInputStream(file), keys);
      case "xes.gz" -> addXes(new GZIPInputStream(Files.newInputStream(file)), keys);
      case "csv" -> keys.addAll(List.of(Files.readAllLines(file).get(0).split(",", -1)));
      case "json" -> addJson("", JsonParser.parseString(Files.readString(file)), keys);
      case "parquet" -> addParquet(file, keys);
      case "calls" -> keys.add(Files.readAllLines(file).get(0).replaceFirst(" \\d+$", ""));
      case "zip" -> addTrace(file, keys);
      default -> throw new IllegalArgumentException("no way to list the keys of " + name);
    }
    return keys;
  }

  private static void addXes(InputStream xml, Set<String> keys) throws Exception {
    try (xml) {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      addElement("", factory.newDocumentBuilder().parse(xml).getDocumentElement(), keys);
    }
  }

  private static void addElement(String parent, Element element, Set<String> keys) {
    String key = element.getAttribute("key");
    String label = key + element.getAttribute("name") + element.getAttribute("scope");
    String path = parent + "/" + element.getTagName() + (label.isEmpty() ? "" : "[" + label + "]");
    keys.add(VOCABULARIES.contains(key) ? path + "=" + element.getAttribute("value") : path);
    for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child instanceof Element nested) {
        addElement(path, nested, keys);
      }
    }
  }

  private static void addJson(String path, JsonElement json, Set<String> keys) {
    if (json.isJsonObject()) {
      json.getAsJsonObject()
          .asMap()
          .forEach((key, value) -> addJson(path + "." + key, value, keys));
    } else if (json.isJsonArray()) {
      keys.add(path + "[]");
      json.getAsJsonArray().forEach(item -> addJson(path + "[]", item, keys));
    } else {
      boolean isNumber = json.isJsonPrimitive() && json.getAsJsonPrimitive().isNumber();
      keys.add(isNumber ? path + ", a number" : path);
    }
  }

  /** Adds each column with its type. */
  private static void addParquet(Path file, Set<String> keys) throws SQLException {
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
        PreparedStatement query = duckDb.prepareStatement("SELECT * FROM read_parquet(?)")) {
      query.setString(1, file.toString());
      ResultSetMetaData columns = query.executeQuery().getMetaData();
      for (int column = 1; column <= columns.getColumnCount(); column++) {
        keys.add(columns.getColumnName(column) + ", " + columns.getColumnTypeName(column));
      }
    }
  }

  /** Adds the keys of the entry {@code info}, and the types of line of the other entries. */
  private static void addTrace(Path archive, Set<String> keys) throws IOException {
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        new String(zip.getInputStream(entry).readAllBytes(), UTF_8)
            .lines()
            .forEach(line -> keys.add(entry.getName() + " " + line.split("[:=]", 2)[0]));
      }
    }
  }
}

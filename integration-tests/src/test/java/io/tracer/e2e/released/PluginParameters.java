package io.tracer.e2e.released;

import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathNodes;
import org.w3c.dom.Document;
import org.w3c.dom.Node;

/** Lists what a pom or a command line can set in a Maven plugin. */
final class PluginParameters {
  private PluginParameters() {}

  /** Returns the goal, name, property and default of each parameter in the plugin's descriptor. */
  static Set<String> of(Path descriptor) throws Exception {
    Document plugin =
        DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(descriptor.toFile());
    XPath xpath = XPathFactory.newDefaultInstance().newXPath();
    Set<String> lines = new TreeSet<>();
    for (Node parameter :
        xpath.evaluateExpression("//parameter[editable='true']", plugin, XPathNodes.class)) {
      String goal = xpath.evaluate("../../goal", parameter);
      String name = xpath.evaluate("name", parameter);
      String setting = "../../configuration/" + name;
      String property = xpath.evaluate(setting, parameter);
      String byDefault = xpath.evaluate(setting + "/@default-value", parameter);
      lines.add(String.join(" ", goal, name, property, byDefault).strip());
    }
    return lines;
  }
}

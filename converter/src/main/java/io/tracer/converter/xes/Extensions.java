package io.tracer.converter.xes;

import java.net.URI;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deckfour.xes.extension.XExtension;
import org.deckfour.xes.extension.std.XConceptExtension;
import org.deckfour.xes.extension.std.XLifecycleExtension;
import org.deckfour.xes.extension.std.XOrganizationalExtension;
import org.deckfour.xes.extension.std.XTimeExtension;
import org.jspecify.annotations.Nullable;

/**
 * The extensions of our logs. They are never looked up through {@code XExtensionManager}, which
 * downloads those it does not know and caches them in the home folder.
 */
public final class Extensions {
  private static final String STANDARD = "http://www.xes-standard.org/";
  private static final String PROM = "http://www.processmining.org/";

  static final XExtension SOFTWARE_EVENT = new Declared("Software Event", "swevent", STANDARD);
  static final XExtension SOFTWARE_TELEMETRY =
      new Declared("Software Telemetry", "swtelemetry", STANDARD);
  static final XExtension SOFTWARE_COMMUNICATION =
      new Declared("Software Communication", "swcomm", STANDARD);
  static final XExtension LOCATION = new Declared("Software Application Locations", "apploc", PROM);
  static final XExtension RUNTIME =
      new Declared("Software Application Runtime information", "apprun", PROM);

  /** Those that every log declares. */
  static final List<XExtension> ALWAYS =
      List.of(
          XConceptExtension.instance(),
          XLifecycleExtension.instance(),
          XTimeExtension.instance(),
          XOrganizationalExtension.instance(),
          SOFTWARE_EVENT);

  private static final Map<String, XExtension> BY_PREFIX =
      Stream.concat(
              ALWAYS.stream(),
              Stream.of(SOFTWARE_TELEMETRY, SOFTWARE_COMMUNICATION, LOCATION, RUNTIME))
          .collect(Collectors.toUnmodifiableMap(XExtension::getPrefix, extension -> extension));

  private Extensions() {}

  /** Returns those to register before OpenXES parses one of our logs offline. */
  public static Collection<XExtension> all() {
    return BY_PREFIX.values();
  }

  static @Nullable XExtension ofKey(String key) {
    int colon = key.indexOf(':');
    return colon < 0 ? null : BY_PREFIX.get(key.substring(0, colon));
  }

  private static final class Declared extends XExtension {
    private static final long serialVersionUID = 1;

    Declared(String name, String prefix, String site) {
      super(name, prefix, URI.create(site + prefix + ".xesext"));
    }
  }
}

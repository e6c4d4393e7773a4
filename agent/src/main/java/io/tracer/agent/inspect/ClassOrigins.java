package io.tracer.agent.inspect;

import io.tracer.model.internal.facts.ClassFacts;
import io.tracer.model.internal.facts.ClassOrigin;
import io.tracer.model.internal.text.MethodPattern;
import java.io.File;
import java.io.UnsupportedEncodingException;
import java.net.URL;
import java.net.URLDecoder;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds where classes come from. The facts that it returns have no annotations. */
public final class ClassOrigins {
  private static final int MAX_REMEMBERED = 1000;
  private static final ClassFacts GENERATED = place(ClassOrigin.GENERATED, "");

  private final JdkClasses jdk;
  private final List<String> ownJars;
  private final List<String> generatedJars;
  private final ApplicationJars applicationJars;
  private final List<String> applicationFolders;
  private final Map<String, ClassFacts> byPath = new HashMap<>();

  /** Takes patterns for the names of jars that the user calls the application's own. */
  public ClassOrigins(
      JdkClasses jdk,
      List<String> ownJars,
      Conventions conventions,
      ApplicationJars applicationJars) {
    this.applicationJars = applicationJars;
    this.generatedJars = conventions.generatedJars;
    this.applicationFolders = conventions.applicationFolders;
    this.jdk = jdk;
    this.ownJars = ownJars;
  }

  /** Takes a name with dots. Without the outline, fewer generated classes are recognized. */
  public ClassFacts of(
      String className,
      @Nullable ClassLoader loader,
      @Nullable ProtectionDomain domain,
      @Nullable ClassOutline outline) {
    if (GeneratedCode.isClassName(className)
        || (outline != null && GeneratedCode.isClass(outline))) {
      return GENERATED; // A proxy often borrows the code source of the class that it stands for.
    }
    if (jdk.contains(className, loader)) {
      return place(ClassOrigin.JDK, jdk.moduleOf(className));
    }
    CodeSource source = domain == null ? null : domain.getCodeSource();
    URL url = source == null ? null : source.getLocation();
    // The URL's toString, equals and hashCode would call a handler, which may be the application's.
    if (url == null || url.getFile() == null) {
      return ClassFacts.UNKNOWN;
    }
    ClassFacts place = remembered(url.getProtocol(), url.getFile());
    if (place.origin != ClassOrigin.JAR) {
      return place;
    }
    String path = decode(url.getFile());
    if (path.startsWith("file:") && path.endsWith("!/")) {
      path = path.substring("file:".length(), path.length() - "!/".length());
    }
    ClassOrigin origin = applicationJars.originOf(className, place.location, path);
    return origin == place.origin ? place : place(origin, place.location);
  }

  private synchronized ClassFacts remembered(String protocol, String path) {
    ClassFacts facts = byPath.get(path);
    if (facts == null) {
      if (byPath.size() == MAX_REMEMBERED) {
        byPath.clear();
      }
      facts = claimed(at(protocol, path));
      byPath.put(path, facts);
    }
    return facts;
  }

  private ClassFacts claimed(ClassFacts place) {
    if (generatedJars.contains(place.location)) {
      return GENERATED;
    }
    for (String name : ownJars) {
      if (place.origin == ClassOrigin.JAR && MethodPattern.glob(name, place.location)) {
        return place(ClassOrigin.APPLICATION, place.location);
      }
    }
    return place;
  }

  /** Takes the two parts of a URL such as {@code jar:nested:/app.jar/!BOOT-INF/lib/h2.jar!/}. */
  ClassFacts at(String protocol, String urlPath) {
    int end = urlPath.length();
    while (end > 0 && "/!".indexOf(urlPath.charAt(end - 1)) >= 0) {
      end--;
    }
    String path = decode(urlPath.substring(0, end));
    String name = path.substring(path.lastIndexOf('/') + 1);
    boolean isFile = protocol.equals("file");
    if (isFile && (name.endsWith(".java") || name.endsWith(".groovy"))) {
      return place(ClassOrigin.FOLDER, path);
    }
    for (String folder : applicationFolders) {
      if (path.endsWith(folder) || (path.contains(folder + "/") && name.endsWith(".class"))) {
        return place(ClassOrigin.APPLICATION, folder);
      }
    }
    if (isFile && (urlPath.endsWith("/") || (!name.endsWith(".jar") && isFolder(path)))) {
      return place(ClassOrigin.FOLDER, path.isEmpty() ? "/" : path);
    }
    boolean isArchive = isFile || protocol.equals("jar") || name.endsWith(".jar");
    return place(isArchive || protocol.equals("jrt") ? ClassOrigin.JAR : ClassOrigin.UNKNOWN, name);
  }

  private static boolean isFolder(String path) {
    try {
      return new File(path).isDirectory();
    } catch (SecurityException refused) {
      return false;
    }
  }

  private static String decode(String path) {
    try {
      return path.indexOf('%') < 0 ? path : URLDecoder.decode(path.replace("+", "%2B"), "UTF-8");
    } catch (IllegalArgumentException | UnsupportedEncodingException neverEncoded) {
      return path;
    }
  }

  private static ClassFacts place(ClassOrigin origin, String location) {
    return new ClassFacts(origin, location, Collections.emptyList());
  }
}

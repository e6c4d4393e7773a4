package io.tracer.agent.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** Finds the libraries that a build has moved beneath another package, as Maven's Shade does. */
final class Relocations {
  /** What builds put before a moved library, and what such a library's name begins with. */
  private static final List<String> MARKS =
      new ArrayList<>(Arrays.asList(".shade.", ".shaded", ".repackaged.", ".relocated."));

  /**
   * A library that lost its domain in the move is known by one of its classes. The first word is
   * the library's package. The key is the class's simple name.
   */
  private static final Map<String, String> LANDMARKS = new HashMap<>();

  static {
    for (String known : PackageOwners.COMMON_LIBRARIES) {
      // com.acme.io.netty may well be own code that uses Netty.
      if (known.startsWith("com.") || known.startsWith("org.")) {
        MARKS.add("." + known);
      }
    }
    for (String shared : PackageOwners.SHARED) {
      MARKS.add("." + shared);
    }
    for (String landmark :
        ("antlr.runtime.CommonToken antlr.v4.runtime.ANTLRErrorListener asm.ClassReader"
                + " bouncycastle.asn1.ASN1Object bytebuddy.ByteBuddy caffeine.cache.Caffeine"
                + " cglib.proxy.Enhancer common.collect.ImmutableList"
                + " commons.cli.HelpFormatter commons.codec.binary.BaseNCodec"
                + " commons.compress.archivers.ArchiveEntry commons.io.FilenameUtils"
                + " commons.lang3.ArrayUtils grpc.ManagedChannel gson.Gson icu.util.ULocale"
                + " jackson.core.JsonParser javassist.CtClass jetty.util.BufferUtil"
                + " jline.console.ConsoleReader jline.terminal.Terminal joda.time.DateTime"
                + " json.JSONTokener jsoup.Jsoup kotlin.KotlinVersion logback.core.Appender"
                + " netty.buffer.ByteBuf okhttp3.OkHttpClient okio.BufferedSource"
                + " picocli.CommandLine protobuf.CodedInputStream slf4j.ILoggerFactory"
                + " snakeyaml.Yaml xerces.impl.XMLScanner zxing.BarcodeFormat")
            .split(" ", -1)) {
      LANDMARKS.put(landmark.substring(landmark.lastIndexOf('.') + 1), "." + landmark);
    }
  }

  /** Packages, each with a final dot. */
  private final Set<String> roots = new TreeSet<>();

  private final String mainClass;

  /** A library that holds the main class is the program. */
  Relocations(String mainClass, JarListing jar) {
    this.mainClass = mainClass;
    NavigableSet<String> packages = new TreeSet<>();
    for (String name : jar.classes) {
      int simpleName = name.lastIndexOf('.') + 1;
      packages.add(name.substring(0, simpleName));
      String landmark = LANDMARKS.get(name.substring(simpleName));
      if (landmark != null && name.endsWith(landmark)) {
        addRoot(name.substring(0, name.indexOf('.', name.length() - landmark.length() + 1) + 1));
      }
    }
    for (String[] project : jar.projects) {
      addIfMoved(PackageOwners.of(project[0] + "."), packages);
    }
  }

  boolean contain(String className) {
    for (String mark : MARKS) {
      if (className.contains(mark) && !mainClass.contains(mark)) {
        return true;
      }
    }
    return Prefixes.startsWithAny(className, roots);
  }

  /** The jar bundles a project of this owner, whose package it has only inside another. */
  private void addIfMoved(String owner, NavigableSet<String> packages) {
    String next = packages.ceiling(owner);
    if (!PackageOwners.hasDomain(owner) || (next != null && next.startsWith(owner))) {
      return;
    }
    String inner = "." + owner;
    for (String name : packages) {
      int at = name.indexOf(inner);
      if (at > 0) {
        addRoot(name.substring(0, at + inner.length()));
      }
    }
  }

  private void addRoot(String root) {
    if (!mainClass.startsWith(root)) {
      roots.add(root);
    }
  }
}

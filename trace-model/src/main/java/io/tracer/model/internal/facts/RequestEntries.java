package io.tracer.model.internal.facts;

import java.util.Arrays;
import java.util.List;

/** Recognizes the methods through which a request enters an application. */
public final class RequestEntries {
  private static final List<String> SERVLET_DESCRIPTORS =
      Arrays.asList(
          "(Ljavax/servlet/ServletRequest;Ljavax/servlet/ServletResponse;)V",
          "(Ljakarta/servlet/ServletRequest;Ljakarta/servlet/ServletResponse;)V");

  private static final String EXCHANGE_LAST = "Lcom/sun/net/httpserver/HttpExchange;)V";

  private static final String SPRING = "org.springframework.web.bind.annotation.";
  private static final List<String> JAX_RS_METHODS =
      Arrays.asList("GET", "POST", "PUT", "DELETE", "PATCH", "HEAD", "OPTIONS");

  private RequestEntries() {}

  /**
   * Tells whether a server calls this method with a request: {@code Servlet.service} or a JDK
   * {@code HttpHandler}. A handler is often a lambda or a method reference, so any name counts, and
   * a lambda's captured values come before the exchange.
   */
  public static boolean isServerEntry(String name, String descriptor) {
    if (descriptor.endsWith(EXCHANGE_LAST)) {
      return name.contains("lambda")
          || (descriptor.length() == 1 + EXCHANGE_LAST.length() && !name.equals("<init>"));
    }
    return name.equals("service") && SERVLET_DESCRIPTORS.contains(descriptor);
  }

  /** Tells whether a method's own annotations map requests to it, in Spring or JAX-RS. */
  public static boolean isMapping(List<String> annotations) {
    for (String annotation : annotations) {
      if (annotation.startsWith(SPRING) && annotation.endsWith("Mapping")) {
        return true;
      }
      String home = OwnCode.packageOf(annotation);
      if ((home.equals("javax.ws.rs") || home.equals("jakarta.ws.rs"))
          && JAX_RS_METHODS.contains(annotation.substring(home.length() + 1))) {
        return true;
      }
    }
    return false;
  }
}

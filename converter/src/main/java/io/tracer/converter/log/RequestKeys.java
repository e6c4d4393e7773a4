package io.tracer.converter.log;

/** The keys of a request's attributes, as OpenTelemetry's semantic conventions name them. */
public final class RequestKeys {
  public static final String METHOD = "http.request.method";
  public static final String ROUTE = "http.route";
  public static final String STATUS = "http.response.status_code";
  public static final String RPC_METHOD = "rpc.method";
  public static final String RPC_STATUS = "rpc.response.status_code";

  private RequestKeys() {}
}

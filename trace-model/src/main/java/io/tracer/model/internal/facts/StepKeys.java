package io.tracer.model.internal.facts;

/** The attributes of external steps, as OpenTelemetry's conventions name them. */
public final class StepKeys {
  public static final String DB_SYSTEM = "db.system.name";
  public static final String QUERY_TEXT = "db.query.text";
  public static final String QUERY_SUMMARY = "db.query.summary";
  public static final String BATCH_SIZE = "db.operation.batch.size";

  /** Is followed by the parameter's index, from 0. */
  public static final String QUERY_PARAMETER = "db.query.parameter.";

  public static final String HTTP_METHOD = "http.request.method";
  public static final String SERVER_ADDRESS = "server.address";
  public static final String SERVER_PORT = "server.port";
  public static final String URL_PATH = "url.path";
  public static final String MESSAGING_SYSTEM = "messaging.system";
  public static final String DESTINATION = "messaging.destination.name";

  private StepKeys() {}
}

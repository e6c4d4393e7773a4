package io.tracer.converter.log;

import io.tracer.model.internal.facts.CallAttribute;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the answer to a request or a step, which is HTTP's number or gRPC's word. */
public final class Statuses {
  private static final Pattern HTTP_SERVER_FAILURE = Pattern.compile("[5-9]\\d\\d");
  private static final Pattern SUCCESS = Pattern.compile("|OK|[1-3]\\d\\d");

  /** OpenTelemetry's conventions count these. The others blame the client, as HTTP's 4xx do. */
  private static final Set<String> GRPC_SERVER_FAILURES =
      Set.of(
          "UNKNOWN", "DEADLINE_EXCEEDED", "UNIMPLEMENTED", "INTERNAL", "UNAVAILABLE", "DATA_LOSS");

  private Statuses() {}

  /** Returns an empty text if there is none. gRPC's wins, since its failures travel as 200. */
  public static String in(List<CallAttribute> attributes) {
    String ofHttp = CallAttribute.valueIn(attributes, RequestKeys.STATUS, "");
    return CallAttribute.valueIn(attributes, RequestKeys.RPC_STATUS, ofHttp);
  }

  public static boolean isServersFailure(String status) {
    return GRPC_SERVER_FAILURES.contains(status) || HTTP_SERVER_FAILURE.matcher(status).matches();
  }

  /** Tells whether the client did not get what it asked for, whoever is to blame. */
  public static boolean isRefusal(String status) {
    return !status.isEmpty() && !SUCCESS.matcher(status).matches();
  }
}

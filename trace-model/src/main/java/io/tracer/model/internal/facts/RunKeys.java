package io.tracer.model.internal.facts;

/** The keys of what the agent says of a whole request or test, beyond HTTP's and gRPC's. */
public final class RunKeys {
  /** The method that a framework has chosen for a request, with its parameters' types. */
  public static final String HANDLER = "request.handler";

  /** The class that runs the test, a dot, and the test's method. */
  public static final String TEST_NAME = "test.case.name";

  /** {@code pass} or {@link #FAIL}. */
  public static final String TEST_STATUS = "test.case.result.status";

  public static final String FAIL = "fail";

  private RunKeys() {}
}

package io.tracer.agent.cli;

/** What {@code java -jar tracer.jar --help} prints. */
final class Usage {
  static final String TEXT =
      String.join(
          System.lineSeparator(),
          "Usage: java -javaagent:tracer.jar[=OPTIONS] ...   trace a program from its start",
          "       java -jar tracer.jar list                  show the JVMs of this user",
          "       java -jar tracer.jar attach PID [OPTIONS]  start tracing a running JVM",
          "       java -jar tracer.jar roll PID              finish a part and begin the next",
          "       java -jar tracer.jar stop PID              finish the trace and remove the probes",
          "",
          "OPTIONS are key=value, joined by commas. A default is shown after the '='.",
          "",
          "Name the trace:",
          "  out=trace-%p.zip  the archive; %p is the process id, %t the start time",
          "  app=, tier=, node=, session=   labels for the log",
          "  quiet=false       true drops the line at exit",
          "",
          "Choose the code (patterns are joined by ':', as in com.acme.*:*#toString:@Job):",
          "  scope=app         the application's own code and its requests; all adds libraries",
          "  own=              names of jars that hold own code too, such as acme-*.jar",
          "  include=          patterns to trace: only these, or with scope=app these too",
          "  exclude=          patterns not to trace",
          "",
          "Record less:",
          "  trigger=          patterns; record only beneath such a call, and what it hands off",
          "  sample=1          record one in this many calls of the trigger",
          "  mute=             stop recording a method after this many short calls, such as 1000",
          "  objects=true      follow objects; ids is faster and has no frees, false has none",
          "  handoffs=true     record which call hands work to which thread",
          "  external=true     record SQL, HTTP, messages and proxied interfaces as steps",
          "  propagate=false   add a traceparent to requests, to link them through a proxy",
          "  telemetry=50ms    how often to sample CPU, threads and heap, or off",
          "",
          "Record more:",
          "  values=false      arguments and results, which may be secrets",
          "  callsites=false   each call instruction, into untraced code too",
          "",
          "Run for a long time:",
          "  roll=             begin a new part at a size such as 500m",
          "  every=            begin a new part after a time such as 1h",
          "  keep=             delete all but this many of the newest parts",
          "  limit=            stop recording at a total size such as 2g",
          "",
          "Examples:",
          "  java -javaagent:tracer.jar -jar app.jar",
          "  java -jar tracer.jar attach 4711 'out=shop.zip,include=com.acme.*'");

  private Usage() {}
}

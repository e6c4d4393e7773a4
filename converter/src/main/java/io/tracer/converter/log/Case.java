package io.tracer.converter.log;

import java.util.Map;

/**
 * One case, never empty. What it stands for is in {@code subject}, under the keys {@code threadId},
 * {@code threadName}, {@code method}, {@code objectId}, {@code objectClass} and {@code source}.
 *
 * @param incomplete whether calls were still open at its end
 * @param events can be read once, and only until the next case is asked for
 */
public record Case(
    String name,
    Source source,
    Map<String, String> subject,
    boolean incomplete,
    Iterable<LogEvent> events) {}

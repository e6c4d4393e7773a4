package io.tracer.agent.options;

import io.tracer.model.internal.text.Messages;

/** The message is one line that names the option and says what would be right. */
public final class BadOptionException extends Exception {
  private static final long serialVersionUID = 1;

  BadOptionException(String message) {
    super(Messages.oneLine(message));
  }
}

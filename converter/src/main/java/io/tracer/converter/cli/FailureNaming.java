package io.tracer.converter.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.UnaryOperator;

/** Says which file a failed write was to, which the JDK's exceptions leave out. */
final class FailureNaming extends OutputStream {
  private final OutputStream out;
  private final UnaryOperator<IOException> naming;

  FailureNaming(OutputStream out, UnaryOperator<IOException> naming) {
    this.out = out;
    this.naming = naming;
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException failure) {
      throw naming.apply(failure);
    }
  }
}

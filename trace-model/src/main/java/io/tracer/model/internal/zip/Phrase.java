package io.tracer.model.internal.zip;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/** Text that recurs in one stream, and where it last stood there. */
public final class Phrase {
  /** A position that is out of every back-reference's reach. */
  public static final long NEVER = Long.MIN_VALUE / 2;

  /** What this phrase starts with: still worth a reference when the whole has left the window. */
  final @Nullable Phrase prefix;

  final byte[] rest;
  public final int length;
  long position = NEVER;

  /** Known once it has been written; see {@link PhraseDeflater#pieceSince}. */
  long piece;

  public Phrase(@Nullable Phrase prefix, String rest) {
    this.prefix = prefix;
    this.rest = rest.getBytes(UTF_8);
    this.length = this.rest.length + (prefix == null ? 0 : prefix.length);
  }
}

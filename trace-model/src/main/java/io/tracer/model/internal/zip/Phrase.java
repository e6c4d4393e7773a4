package io.tracer.model.internal.zip;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/** Text that recurs in one entry. Any thread may read all but its {@link #number}. */
public final class Phrase {
  /** What this phrase starts with: still worth a reference when the whole has left the window. */
  public final @Nullable Phrase prefix;

  public final int length;

  /** The length and checksum of the whole; see {@link Pieces}. */
  public final long piece;

  /** Given by the thread that collects lines, each time that it enters the phrase in a new list. */
  public long number = -1;

  final byte[] rest;
  final long restPiece;

  public Phrase(@Nullable Phrase prefix, String rest) {
    this.prefix = prefix;
    this.rest = rest.getBytes(UTF_8);
    this.length = this.rest.length + (prefix == null ? 0 : prefix.length);
    int checksum = 0;
    for (byte each : this.rest) {
      checksum = Pieces.addByte(checksum, each);
    }
    this.restPiece = Pieces.of(checksum, this.rest.length);
    this.piece = prefix == null ? restPiece : Pieces.join(prefix.piece, restPiece);
  }
}

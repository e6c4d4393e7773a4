package io.tracer.converter.behaviour;

/** Spreads numbers, for keys and fingerprints. */
final class Hashing {
  private Hashing() {}

  /** SplitMix64's finalizer: one to one, and every bit of the result depends on every bit. */
  static long mix(long value) {
    long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }
}

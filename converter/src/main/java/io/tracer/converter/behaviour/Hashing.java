package io.tracer.converter.behaviour;

/** Spreads numbers, for keys and fingerprints. */
public final class Hashing {
  private Hashing() {}

  /** SplitMix64's finalizer: one to one, and every bit of the result depends on every bit. */
  static long mix(long value) {
    long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }

  /** Returns the hash of a sequence that goes on with this value. */
  public static long extend(long hash, long value) {
    return mix(mix(hash + 1) + value);
  }

  public static long extend(long hash, String text) {
    long extended = extend(hash, text.length());
    for (int i = 0; i < text.length(); i++) {
      extended = mix(extended + text.charAt(i));
    }
    return extended;
  }
}

package io.tracer.model.internal.format;

import org.jspecify.annotations.Nullable;

/** Every line form of a trace archive. docs/trace-format.md gives the fields. */
public enum LineType {
  // The entry "trace". These eleven are fixed by the format's specification.
  VS(0),
  VI(0),
  VD(0),
  CL(1),
  OA(2),
  OF(2),
  TB(1),
  TE(1),
  MN(4),
  MX(3),
  FP(3),
  // The entry "details".
  ID(0),
  MD(6),
  CF(4),
  MF(3),
  MI(1),
  RL(3),
  EX(4),
  HD(5),
  SD(5),
  CS(4),
  CR(3),
  AV(0),
  RV(3),
  RO(2),
  KV(4),
  TN(2),
  HO(3),
  TS(3),
  TF(1),
  HX(1),
  HF(3),
  RA(4),
  RE(1),
  LK(4),
  OT(2),
  LE(3),
  CN(2),
  RS(0),
  TM(7),
  UT(3),
  OK(0),
  EN(2);

  private static final @Nullable LineType[] BY_CODE = new LineType[26 * 26];

  static {
    for (LineType type : values()) {
      BY_CODE[index(type.name().charAt(0), type.name().charAt(1))] = type;
    }
  }

  /** The number of fields after the stamp; a details line may have more. */
  public final int fields;

  LineType(int fields) {
    this.fields = fields;
  }

  public boolean belongsInTrace() {
    return compareTo(FP) <= 0;
  }

  /** Returns the type whose code is these two characters, or null. */
  public static @Nullable LineType of(int first, int second) {
    boolean capitals = first >= 'A' && first <= 'Z' && second >= 'A' && second <= 'Z';
    return capitals ? BY_CODE[index(first, second)] : null;
  }

  private static int index(int first, int second) {
    return (first - 'A') * 26 + second - 'A';
  }
}

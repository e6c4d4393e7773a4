package io.tracer.converter.attributes;

import io.tracer.converter.log.Datum;
import java.util.List;

/** A key with a typed value. */
public sealed interface Attribute extends EventPart {
  String key();

  record Text(String key, String value) implements Attribute {}

  record WholeNumber(String key, long value) implements Attribute {}

  record Fraction(String key, double value) implements Attribute {}

  record Flag(String key, boolean value) implements Attribute {}

  /** A moment that is written with three fraction digits. */
  record MilliTime(String key, long epochMillis) implements Attribute {}

  /** A moment that is written with six fraction digits. */
  record MicroTime(String key, long epochMicros) implements Attribute {}

  /** A text that is a number, perhaps after a prefix. Writers need make no string of it. */
  record Id(String key, String prefix, long number) implements Attribute {}

  /** A result, with its type. */
  record TypedValue(String key, Datum value) implements Attribute {}

  /** The arguments of a call, each with its type. */
  record TypedValues(String key, List<Datum> values) implements Attribute {}
}

package io.tracer.converter.attributes;

/** The key of an attribute, which makes attributes with that key. */
public record Key(String name) {
  public static final Key NAME = new Key("concept:name");
  public static final Key INSTANCE = new Key("concept:instance");
  public static final Key TRANSITION = new Key("lifecycle:transition");
  public static final Key TIMESTAMP = new Key("time:timestamp");
  public static final Key RESOURCE = new Key("org:resource");
  public static final Key TYPE = new Key("swevent:type");
  public static final Key PARAMS = new Key("swevent:params");
  public static final Key PARAM_VALUE = new Key("swevent:paramValue");
  public static final Key RETURN_VALUE = new Key("swevent:returnValue");
  public static final Key VALUE_TYPE = new Key("swevent:valueType");
  public static final Key THREAD_ID = new Key("swevent:threadId");
  public static final Key NANOTIME = new Key("swevent:nanotime");
  public static final Key THROWN = new Key("swevent:exThrown");
  public static final Key CAUGHT = new Key("swevent:exCaught");
  public static final Key PARENT = new Key("parentInstance");
  public static final Key WAITED = new Key("waitedNanos");
  public static final Key ROLE = new Key("role");
  public static final Key INFERRED = new Key("inferred");
  public static final Key INCOMPLETE = new Key("incomplete");

  public Attribute text(String value) {
    return new Attribute.Text(name, value);
  }

  public Attribute flag(boolean value) {
    return new Attribute.Flag(name, value);
  }

  Attribute number(long value) {
    return new Attribute.WholeNumber(name, value);
  }

  Attribute fraction(double value) {
    return new Attribute.Fraction(name, value);
  }

  Attribute date(long epochMillis) {
    return new Attribute.MilliTime(name, epochMillis);
  }

  /** The prefix is empty, or has only letters, digits and a slash. */
  Attribute id(String prefix, long number) {
    return new Attribute.Id(name, prefix, number);
  }
}

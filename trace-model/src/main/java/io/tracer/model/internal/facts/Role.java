package io.tracer.model.internal.facts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a call is to the application, such as a request. The agent's libraries decide which calls
 * have one, so that no reader needs to know a library.
 */
public final class Role {
  public static final String REQUEST = "request";
  public static final String TEST = "test";

  // What the option external records.
  public static final String SQL = "sql";
  public static final String HTTP = "http";
  public static final String SEND = "send";
  public static final String MESSAGE = "message";
  public static final String INTERFACE = "interface";

  /** What the agent went by. The surest comes first. */
  public enum Basis {
    /** A framework routes work to the method, usually beneath a server's entry. */
    MAPPING("mapping"),
    /** A server or a test runner calls the method to begin one. */
    ENTRY("entry"),
    /** The method has the shape of an entry, but so may a helper that an entry calls. */
    SHAPE("shape");

    /** How a trace spells it. */
    public final String word;

    Basis(String word) {
      this.word = word;
    }

    /** A word from a later release counts as the least sure. */
    public static Basis of(String word) {
      for (Basis basis : values()) {
        if (basis.word.equals(word)) {
          return basis;
        }
      }
      return SHAPE;
    }
  }

  /** Any word. Those that this release has no constant for are carried along. */
  public final String name;

  public final Basis basis;

  public Role(String name, Basis basis) {
    this.name = name;
    this.basis = basis;
  }

  /**
   * Tells whether {@code scope=app} keeps a library's method with these roles. It keeps the places
   * where work enters or leaves the application, but not the tests of a library.
   */
  public static boolean anyIsInAppScope(List<Role> roles) {
    for (int i = 0; i < roles.size(); i++) {
      if (!roles.get(i).name.equals(TEST)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Role
        && name.equals(((Role) other).name)
        && basis == ((Role) other).basis;
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + basis.word.hashCode();
  }

  @Override
  public String toString() {
    return name + ":" + basis.word;
  }
}

package programs.handoffs;

import java.util.List;
import java.util.function.Consumer;

/** A way to have steps run. It runs each exactly once, on any thread, now or later. */
public final class Mechanism {
  private final String name;
  private final Kind kind;
  private final Consumer<List<Runnable>> handOff;

  /** Whose the steps are, and what they may do. */
  public enum Kind {
    /** The steps belong to the caller. */
    FOLLOWED,
    /** The same, but the steps hand nothing off, since waiting in them could deadlock. */
    LEAVES,
    /** The steps belong to no request. */
    NOBODYS
  }

  public Mechanism(String name, Kind kind, Consumer<List<Runnable>> handOff) {
    this.name = name;
    this.kind = kind;
    this.handOff = handOff;
  }

  public String name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  public Consumer<List<Runnable>> handOff() {
    return handOff;
  }

  public static Mechanism of(String name, Consumer<Runnable> handOff) {
    return of(name, Kind.FOLLOWED, handOff);
  }

  public static Mechanism of(String name, Kind kind, Consumer<Runnable> handOff) {
    return new Mechanism(name, kind, steps -> steps.forEach(handOff));
  }
}

package programs.promises;

import java.util.ArrayList;
import java.util.List;

/** Keeps its callbacks in a list, which whoever completes it drains. */
public final class Promise<T> {
  private final List<Reaction<T>> reactions = new ArrayList<>();
  private T value;

  /** What a promise calls back. */
  public interface Reaction<T> {
    void react(T value);
  }

  public void then(Reaction<T> reaction) {
    synchronized (this) {
      if (value == null) {
        reactions.add(reaction);
        return;
      }
    }
    reaction.react(value);
  }

  public void complete(T result) {
    synchronized (this) {
      value = result;
    }
    for (Reaction<T> reaction : reactions) {
      reaction.react(result);
    }
  }
}

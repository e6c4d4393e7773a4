package programs.promises;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Answers all its questions when the last has come, inside the call that asks that one. */
public final class Batcher<T> {
  private final List<Runnable> answers = new ArrayList<>();
  private final int size;

  public Batcher(int size) {
    this.size = size;
  }

  public synchronized void ask(T question, Consumer<T> receiver) {
    answers.add(() -> receiver.accept(question));
    if (answers.size() == size) {
      answers.forEach(Runnable::run);
    }
  }
}

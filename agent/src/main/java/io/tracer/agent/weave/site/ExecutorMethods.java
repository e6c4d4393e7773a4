package io.tracer.agent.weave.site;

import io.tracer.agent.inspect.Prefixes;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Recognizes, by its declaration alone, a method that takes a task in order to run it once. */
final class ExecutorMethods {
  static final int NONE = -1;

  private static final String RUNNABLE = "Ljava/lang/Runnable;";
  private static final List<String> VERBS =
      Arrays.asList(
          "execute",
          "submit",
          "schedule",
          "enqueue",
          "post",
          "lazyExecute",
          "invokeLater",
          "runLater");

  /** These show that the task is repeated. */
  private static final String[] NOT_ONCE = {"Fixed", "Periodic", "Repeat", "Trigger", "Cron"};

  private ExecutorMethods() {}

  /** Returns the index of the parameter that is the task, or {@link #NONE}. */
  static int taskParameter(int access, String name, String descriptor) {
    if ((access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE | Opcodes.ACC_BRIDGE)) != 0
        || !Prefixes.startsWithAny(name, VERBS)
        || repeats(name, descriptor)) {
      return NONE;
    }
    Type[] parameters = Type.getArgumentTypes(descriptor);
    for (int i = 0; i < parameters.length; i++) {
      if (parameters[i].getDescriptor().equals(RUNNABLE)) {
        return i;
      }
    }
    // A queue for one class of task, like OkHttp's, need not declare it as a Runnable.
    return name.startsWith("enqueue")
            && parameters.length == 1
            && parameters[0].getSort() == Type.OBJECT
        ? 0
        : NONE;
  }

  /** Tells whether a method that takes a task shows that it will repeat it. */
  static boolean repeats(String name, String descriptor) {
    for (String mark : NOT_ONCE) {
      if (name.contains(mark) || descriptor.contains(mark)) {
        return true;
      }
    }
    return false;
  }
}

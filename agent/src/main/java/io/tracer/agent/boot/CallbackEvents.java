package io.tracer.agent.boot;

import org.jspecify.annotations.Nullable;

/** What happens to the lambdas and objects that own code leaves with other code. */
public interface CallbackEvents {
  /**
   * The name of a lambda's class goes on with this after that of the class that it is written in.
   */
  String LAMBDA = "$$Lambda";

  /**
   * Own code passes it to a library, or else keeps it itself. Returns null if it is not followed.
   */
  @Nullable Receipt given(Object callback, boolean toLibrary);

  /** One of its methods begins. {@code method} has one bit set, which stands for that method. */
  int runs(Object callback, int method);

  /** Stands for one giving, until the call that took the callback has returned. */
  interface Receipt {
    /** The call has returned data, such as a list, and so is done with the callback. */
    int FINISHED = 0;

    /** It has returned an object that the giver goes on with, such as a pipeline. */
    int CHAINED = 1;

    /** It has returned nothing that the giver uses. */
    int LEFT = 2;

    void callReturned(int outcome);
  }
}

package io.tracer.agent.boot;

import org.jspecify.annotations.Nullable;

/**
 * What the hooks in drivers and clients call, from guarded advice; packaged as {@code
 * java.lang.TracerStepHooks}. A step belongs to the hooked call whose advice began it.
 */
public abstract class StepHooks {
  /** Set before any class is hooked. */
  @SuppressWarnings("NullAway.Init")
  private static volatile StepHooks active;

  /** Until this is set, the hooks in iterators have nothing to look for. */
  public static boolean hasFetchedMessages;

  /** Whether servers and clients should tell {@link #wire} of their requests. */
  public static boolean watchesConnections;

  public static void activate(StepHooks hooks) {
    active = hooks;
  }

  public static Sql sql() {
    return active.sqlSteps();
  }

  public static Http http() {
    return active.httpSteps();
  }

  public static Wire wire() {
    return active.wireFacts();
  }

  public static MessageLoopEvents messageLoops() {
    return active.messageLoopEvents();
  }

  public static Messages messages() {
    return active.messageSteps();
  }

  /** Returns the step that this advice's own call has begun. */
  public static Step own() {
    HookedCall call = CallHooks.advised();
    return call == null || call.step == null ? Step.NONE : call.step;
  }

  /** Returns the step of the innermost hooked call that has one. It needs no guard. */
  public static Step enclosing() {
    for (HookedCall call = Probe.current().hookedCall; call != null; call = call.outer) {
      if (call.step != null) {
        return call.step;
      }
    }
    return Step.NONE;
  }

  public static Step of(@Nullable Object key) {
    return key == null ? Step.NONE : active.find(key);
  }

  protected abstract Sql sqlSteps();

  protected abstract Http httpSteps();

  protected abstract Messages messageSteps();

  protected abstract MessageLoopEvents messageLoopEvents();

  protected abstract Wire wireFacts();

  protected abstract Step find(Object key);

  /** A statement or connection is that of any pool, wrapper or driver. */
  public interface Sql {
    /** A driver has returned this connection. */
    void connected(Object connection);

    /** Takes null as the text of a statement that gets its text later. */
    void prepared(Object connection, Object statement, @Nullable Object text);

    /** A pool's helper, which is no connection, has returned what was made inside its call. */
    void handedOn();

    /** Takes an index from 1, or 0 to clear all. */
    void bind(Object statement, int index, @Nullable Object value);

    void addToBatch(Object statement, @Nullable Object text);

    void clearBatch(Object statement);

    void closed(Object statement);

    void execute(Object statement, @Nullable Object text);

    void executeBatch(Object statement);

    /** An empty operation is no step, and only hides those inside it. */
    void endTransaction(Object connection, String operation);
  }

  /** A client's requests. */
  public interface Http {
    /**
     * Begins a step, unless a call around this one has begun one for the same subject.
     *
     * @param origin the scheme, host and port, of which any may be null
     * @param target a path or a whole URL, from which all but host, port and path is dropped
     */
    Step begin(
        Object subject,
        @Nullable Object method,
        @Nullable Object[] origin,
        @Nullable Object target,
        boolean isAsynchronous);

    /** Begins an asynchronous call of a remote procedure, whose path is a name and no value. */
    Step beginProcedure(Object subject, String url);
  }

  /**
   * What both ends know of a request without a byte added to it: its connection, and its number on
   * that. So every request on a connection must be told, whether or not it has a step.
   *
   * <p>{@code addresses} names the holder's getters of the local and the remote address, with a
   * space between. Each gives an {@code InetSocketAddress}, or is two getters such as {@code
   * host:port}.
   */
  public interface Wire {
    /** The stream of a request over HTTP/1, which is counted instead. */
    int NEXT = 0;

    /** That of a request whose stream cannot be told. */
    int UNKNOWN = -1;

    String HEADER = "traceparent";

    /** {@code connection} is any object that lives just as long as the connection. */
    void sends(
        Step step,
        @Nullable Object connection,
        @Nullable Object holder,
        String addresses,
        int stream);

    /**
     * Takes the request's {@link #HEADER}. Returns one to add, only with the option {@code
     * propagate}.
     */
    @Nullable String headerFor(Step step, @Nullable Object present);

    /** Returns one to add to a request whose step has yet to begin, under the same option. */
    @Nullable String newHeader();

    /** Call just before the request begins. */
    void arrives(
        @Nullable Object connection, String addresses, int stream, @Nullable Object header);
  }

  /** A broker's messages. A key is what sender and receiver both know a message by. */
  public interface Messages {
    Step send(String system, @Nullable Object destination, boolean isAsynchronous);

    /** Begins a step for the hooked call, unless the thread is processing a message already. */
    Step process(Object message, String system, @Nullable Object destination, @Nullable Object key);

    /** Tells whether it is. */
    boolean isProcessing();

    /** Says that the loops inside the hooked call only fetch or sort messages. */
    void onlyFetch();

    /** Says that the hooked call, inside such a one, gives a whole batch to the application. */
    void deliversBatch();

    /**
     * The thread asks a broker for more, or closes its consumer, and so is done with what it had.
     */
    void fetches();

    /**
     * The broker has given this message, which should get a step. {@code value} is what it holds.
     */
    void fetched(
        Object message,
        @Nullable Object value,
        String system,
        @Nullable Object destination,
        @Nullable Object key);

    /** The message comes out of an iterator, or for null out of the broker. It needs no guard. */
    void taken(@Nullable Object iterator, Object message);

    /** That iterator is asked for the next. It needs no guard. */
    void asksForMore(Object iterator);
  }
}

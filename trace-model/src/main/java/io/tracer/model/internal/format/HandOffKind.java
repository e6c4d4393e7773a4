package io.tracer.model.internal.format;

/** How work was handed to another thread, or to a later time. */
public enum HandOffKind {
  THREAD("thread", false),
  POOL("pool", false),
  TIMER("timer", false),
  FORK("fork", false),
  /** A CompletableFuture tries a stage each time that one of its inputs completes. */
  STAGE("stage", true),
  /** A suspending function goes on once after each suspension. */
  COROUTINE("coroutine", true),
  /** A thread that runs a library's code, and so may be a service that outlives its starter. */
  LIBRARY_THREAD("library-thread", false),
  /** A subscriber or listener is called once for each signal. */
  CALLBACK("callback", true),
  /** A lambda or an object of own code that was left with a library, which may call it any time. */
  OWN_CALLBACK("own-callback", true),
  /** The items that one call has put into the queue of a reactive stream. */
  STREAM_ITEMS("stream-items", true),
  /** Those that it has sent into a channel. As with {@link #ITEM}, the taker may be no worker. */
  CHANNEL_ITEMS("channel-items", true),
  /** More work on a message whose step is over, as in a second loop through the same records. */
  MESSAGE_AGAIN("message-again", true),
  /** An item in a blocking queue. Its taker may be a worker, or may only borrow it from a pool. */
  ITEM("item", false),
  /** An external step that goes on after the method which began it has returned. */
  STEP("step", false),
  /** A step whose receivers run in another trace. Only a reader of several traces says this. */
  LINK("link", true),
  /** A server has begun a request, and works on it in turns. It belongs to no call. */
  REQUEST("request", true),

  /** One run of a periodic task, which begins at once and belongs to no call. */
  JOB("job", false),

  /** One test with its set-up and tear-down, likewise. */
  TEST("test", false);

  /** How a trace spells it. */
  public final String word;

  /** Whether the task can begin any number of times, until the trace says that it is over. */
  public final boolean repeats;

  HandOffKind(String word, boolean repeats) {
    this.word = word;
    this.repeats = repeats;
  }

  /** Tells whether the agent sees the task's end only once its object is collected, long after. */
  public boolean endsWithItsObject() {
    return this == OWN_CALLBACK
        || this == STREAM_ITEMS
        || this == CHANNEL_ITEMS
        || this == MESSAGE_AGAIN;
  }

  /** A word from a later release counts as a pool. */
  public static HandOffKind of(String word) {
    for (HandOffKind kind : values()) {
      if (kind.word.equals(word)) {
        return kind;
      }
    }
    return POOL;
  }
}

package programs.callbacks;

/** One way to have a step taken for each request of a round. A new one is made for each round. */
interface Way {
  /** Has {@link MixedRequests#step} called with the ticket, now or later. */
  void send(Ticket ticket) throws Exception;

  /** The last request to arrive calls this, after all have sent. */
  default void complete() throws Exception {}

  static Way of(Way sending, Runnable completing) {
    return new Way() {
      @Override
      public void send(Ticket ticket) throws Exception {
        sending.send(ticket);
      }

      @Override
      public void complete() {
        completing.run();
      }
    };
  }
}

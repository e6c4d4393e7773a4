package programs.callbacks;

import java.util.concurrent.CountDownLatch;

/** Says which request a step is for, and by which way it was sent. */
final class Ticket {
  final String way;
  final int request;
  final CountDownLatch taken = new CountDownLatch(1);

  Ticket(String way, int request) {
    this.way = way;
    this.request = request;
  }
}

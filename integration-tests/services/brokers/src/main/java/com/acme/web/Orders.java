package com.acme.web;

import java.util.concurrent.Semaphore;

/** What every consumer does with a message. Order 3 fails. */
final class Orders {
  static final int COUNT = 10;
  private static final Semaphore HANDLED = new Semaphore(0);

  private Orders() {}

  static void handle(String order) {
    try {
      check(order);
    } finally {
      HANDLED.release();
    }
  }

  static void check(String order) {
    if (order.equals("3")) {
      throw new IllegalStateException("out of stock");
    }
  }

  static void reject(String order) {}

  static void awaitAll() throws InterruptedException {
    HANDLED.acquire(COUNT);
  }
}

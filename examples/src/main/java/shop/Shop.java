package shop;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Three clerks work through a day's orders: a process with loops, choices, failures and a
 * concurrent step.
 */
public final class Shop {
  private static final int CLERKS = 3;
  private static final int OFFICE_WORKERS = 2;
  private static final int ORDERS = 120;

  private Shop() {}

  public static void main(String[] arguments) throws InterruptedException {
    Random random = new Random(2017);
    Queue<Order> inbox = new ConcurrentLinkedQueue<>();
    for (int number = 1; number <= ORDERS; number++) {
      inbox.add(Order.random(number, random));
    }
    Ledger ledger = new Ledger();
    Warehouse warehouse = new Warehouse();
    ExecutorService office = Executors.newFixedThreadPool(OFFICE_WORKERS);
    List<Thread> clerks = new ArrayList<>();
    for (int i = 1; i <= CLERKS; i++) {
      Thread clerk = new Thread(new Clerk(inbox, warehouse, ledger, office), "clerk-" + i);
      clerks.add(clerk);
      clerk.start();
    }
    for (Thread clerk : clerks) {
      clerk.join();
    }
    office.shutdown();
    System.out.println(ledger.report());
  }
}

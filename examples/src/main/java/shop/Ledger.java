package shop;

/** Counts how the orders ended. */
final class Ledger {
  private int sold;
  private int rejected;
  private int cancelled;

  synchronized void recordSale() {
    sold++;
  }

  synchronized void recordRejection() {
    rejected++;
  }

  synchronized void recordCancellation() {
    cancelled++;
  }

  synchronized String report() {
    return sold + " orders sold, " + rejected + " rejected, " + cancelled + " cancelled";
  }
}

package com.acme.web;

import jakarta.jms.JMSContext;
import jakarta.jms.Queue;
import org.apache.activemq.ActiveMQConnectionFactory;

/** Sends through ActiveMQ Classic's {@code JMSProducer}, to a broker inside this JVM. */
public final class OnClassic {
  private OnClassic() {}

  public static void main(String[] arguments) {
    String url = "vm://shop?broker.persistent=false&broker.useJmx=false";
    try (JMSContext jms = new ActiveMQConnectionFactory(url).createContext()) {
      Queue orders = jms.createQueue("orders");
      place(jms, orders);
      jms.createConsumer(orders).receive();
    }
    System.exit(0);
  }

  static void place(JMSContext jms, Queue orders) {
    jms.createProducer().send(orders, "just a body");
    jms.createProducer().send(orders, jms.createTextMessage("a message"));
  }
}

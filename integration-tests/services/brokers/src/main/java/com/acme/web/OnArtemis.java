package com.acme.web;

import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.MessageListener;
import jakarta.jms.Session;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.springframework.jms.connection.CachingConnectionFactory;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.jms.listener.DefaultMessageListenerContainer;

/** Sends orders through a broker in the same JVM, and consumes them in three ways. */
public final class OnArtemis {
  private OnArtemis() {}

  public static void main(String[] arguments) throws Exception {
    EmbeddedActiveMQ broker = new EmbeddedActiveMQ();
    broker.setConfiguration(
        new ConfigurationImpl()
            .setPersistenceEnabled(false)
            .setSecurityEnabled(false)
            .addAcceptorConfiguration("vm", "vm://0"));
    broker.start();
    ConnectionFactory factory = new ActiveMQConnectionFactory("vm://0");
    JmsTemplate template = new JmsTemplate(new CachingConnectionFactory(factory));
    try (Connection connection = factory.createConnection();
        JMSContext context = factory.createContext()) {
      connection.start();
      Session listening = connection.createSession(Session.CLIENT_ACKNOWLEDGE);
      listening
          .createConsumer(listening.createQueue("lambda"))
          .setMessageListener(message -> Orders.handle(textOf(message)));
      for (int order = 0; order < Orders.COUNT; order++) {
        String text = Integer.toString(order);
        place(text, () -> context.createProducer().send(context.createQueue("lambda"), text));
        place(text, () -> template.convertAndSend("loop", text));
        place(text, () -> template.convertAndSend("spring", text));
      }
      Orders.awaitAll();
      listening.close();
      Session session = connection.createSession();
      consume(session.createConsumer(session.createQueue("loop")));
      Orders.awaitAll();
    }
    DefaultMessageListenerContainer container = new DefaultMessageListenerContainer();
    container.setConnectionFactory(factory);
    container.setDestinationName("spring");
    container.setMessageListener((MessageListener) message -> Orders.handle(textOf(message)));
    container.afterPropertiesSet();
    container.start();
    Orders.awaitAll();
    container.shutdown();
    System.exit(0);
  }

  static void place(String order, Runnable sending) {
    sending.run();
  }

  static void consume(MessageConsumer consumer) throws JMSException {
    for (int i = 0; i < Orders.COUNT; i++) {
      String order = next(consumer).getBody(String.class);
      try {
        Orders.handle(order);
      } catch (IllegalStateException failure) {
        Orders.reject(order);
      }
    }
  }

  static Message next(MessageConsumer consumer) throws JMSException {
    return consumer.receive();
  }

  static String textOf(Message message) {
    try {
      return message.getBody(String.class);
    } catch (JMSException failure) {
      throw new IllegalArgumentException(failure);
    }
  }
}

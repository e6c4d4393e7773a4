package com.acme.web;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;
import org.springframework.kafka.listener.ContainerProperties;
import org.springframework.kafka.listener.DefaultErrorHandler;
import org.springframework.kafka.listener.KafkaMessageListenerContainer;
import org.springframework.kafka.listener.MessageListener;
import org.springframework.kafka.support.TopicPartitionOffset;
import org.springframework.kafka.test.EmbeddedKafkaKraftBroker;
import org.springframework.util.backoff.FixedBackOff;

/** Starts a broker, or sends orders to one and consumes them in three ways. */
public final class OnKafka {
  private static final Map<String, Object> SETTINGS = new HashMap<>();

  /** The offset at which this run begins in each topic. */
  private static long first;

  private OnKafka() {}

  public static void main(String[] arguments) throws Exception {
    if (arguments.length == 0) {
      EmbeddedKafkaKraftBroker broker =
          new EmbeddedKafkaKraftBroker(1, 1, "loop", "partition", "spring");
      broker.afterPropertiesSet();
      System.out.println("on port " + broker.getBrokersAsString().replaceAll(".*:", "") + ".");
      System.in.read();
      broker.destroy();
      System.exit(0);
    }
    SETTINGS.put("bootstrap.servers", "localhost:" + arguments[0]);
    SETTINGS.put("auto.offset.reset", "earliest");
    try (KafkaConsumer<String, String> consumer =
        new KafkaConsumer<>(SETTINGS, new StringDeserializer(), new StringDeserializer())) {
      TopicPartition any = new TopicPartition("loop", 0);
      first = consumer.endOffsets(List.of(any)).get(any);
    }
    try (KafkaProducer<String, String> producer =
        new KafkaProducer<>(SETTINGS, new StringSerializer(), new StringSerializer())) {
      for (String topic : List.of("loop", "partition", "spring")) {
        for (int order = 0; order < Orders.COUNT; order++) {
          place(producer, topic, Integer.toString(order));
        }
      }
      place(producer, "loop", "x".repeat(2_000_000));
    }
    consume("loop");
    consume("partition");
    listen();
  }

  static void place(KafkaProducer<String, String> producer, String topic, String order) {
    producer.send(new ProducerRecord<>(topic, order));
  }

  static void consume(String topic) throws InterruptedException {
    TopicPartition partition = new TopicPartition(topic, 0);
    try (KafkaConsumer<String, String> consumer =
        new KafkaConsumer<>(SETTINGS, new StringDeserializer(), new StringDeserializer())) {
      consumer.assign(List.of(partition));
      consumer.seek(partition, first);
      while (consumer.position(partition) < first + Orders.COUNT) {
        ConsumerRecords<String, String> records = consumer.poll(Duration.ofSeconds(1));
        for (ConsumerRecord<String, String> each :
            topic.equals("loop") ? records : records.records(partition)) {
          try {
            Orders.handle(each.value());
          } catch (IllegalStateException failure) {
            Orders.reject(each.value());
          }
        }
      }
    }
    Orders.awaitAll();
  }

  static void listen() throws InterruptedException {
    ContainerProperties properties =
        new ContainerProperties(new TopicPartitionOffset("spring", 0, first));
    properties.setGroupId("spring");
    properties.setMessageListener(
        (MessageListener<String, String>) each -> Orders.handle(each.value()));
    KafkaMessageListenerContainer<String, String> container =
        new KafkaMessageListenerContainer<>(
            new DefaultKafkaConsumerFactory<>(
                SETTINGS, new StringDeserializer(), new StringDeserializer()),
            properties);
    DefaultErrorHandler noRetry = new DefaultErrorHandler(new FixedBackOff(0, 0));
    noRetry.setSeekAfterError(false);
    container.setCommonErrorHandler(noRetry);
    container.start();
    Orders.awaitAll();
    container.stop();
  }
}

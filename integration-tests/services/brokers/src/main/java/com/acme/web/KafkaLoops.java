package com.acme.web;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.stream.StreamSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;
import org.springframework.kafka.listener.BatchMessageListener;
import org.springframework.kafka.listener.ContainerProperties;
import org.springframework.kafka.listener.KafkaMessageListenerContainer;
import org.springframework.kafka.support.TopicPartitionOffset;

/**
 * Sends the orders 1 to 3 to a topic for each way in which people write a consumer. Order 3 fails.
 * It takes the port of a broker that has none of these topics.
 */
public final class KafkaLoops {
  private static final int ORDERS = 3;
  private static final Semaphore DONE = new Semaphore(0);

  private KafkaLoops() {}

  public static void main(String[] arguments) throws Exception {
    Map<String, Object> settings = Map.of("bootstrap.servers", "localhost:" + arguments[0]);
    Map<String, Consumer<ConsumerRecords<String, String>>> loops = new LinkedHashMap<>();
    loops.put("counted-first", KafkaLoops::countedFirst);
    loops.put("checked-first", KafkaLoops::checkedFirst);
    loops.put("values", KafkaLoops::values);
    loops.put("copied", KafkaLoops::copied);
    loops.put("for-each", records -> records.forEach(each -> Orders.handle(each.value())));
    loops.put("peeked", KafkaLoops::peeked);
    loops.put("found-first", KafkaLoops::foundFirst);
    loops.put("broken-off", KafkaLoops::brokenOff);
    try (KafkaProducer<String, String> producer =
        new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
      List<String> topics = new ArrayList<>(loops.keySet());
      topics.addAll(List.of("batch", "stream"));
      for (String topic : topics) {
        for (int order = 1; order <= ORDERS; order++) {
          place(Integer.toString(order), producer, topic);
        }
      }
    }
    loops.forEach((topic, loop) -> consume(settings, topic, loop));
    listenToBatches(settings);
    stream(settings);
  }

  static void place(String order, KafkaProducer<String, String> producer, String topic) {
    producer.send(new ProducerRecord<>(topic, order), (place, failure) -> confirm(order));
  }

  static void confirm(String order) {}

  static void commit() {}

  private static void consume(
      Map<String, Object> settings, String topic, Consumer<ConsumerRecords<String, String>> loop) {
    try (KafkaConsumer<String, String> consumer =
        new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
      consumer.assign(List.of(new TopicPartition(topic, 0)));
      consumer.seek(new TopicPartition(topic, 0), 0);
      ConsumerRecords<String, String> records = consumer.poll(Duration.ofMinutes(1));
      try {
        loop.accept(records);
      } catch (IllegalStateException failure) {
        commit();
      }
    }
  }

  private static void countedFirst(ConsumerRecords<String, String> records) {
    int bytes = 0;
    for (ConsumerRecord<String, String> each : records) {
      bytes += each.serializedValueSize();
    }
    try {
      for (ConsumerRecord<String, String> each : records) {
        Orders.handle(each.value());
      }
    } catch (IllegalStateException failure) {
      System.out.println("rewinding " + bytes + " bytes");
    }
    commit();
  }

  private static void checkedFirst(ConsumerRecords<String, String> records) {
    for (ConsumerRecord<String, String> each : records) {
      Orders.reject(each.value());
    }
    handleAll(records);
  }

  private static void values(ConsumerRecords<String, String> records) {
    List<String> orders = new ArrayList<>();
    records.forEach(each -> orders.add(each.value()));
    orders.forEach(Orders::handle);
  }

  private static void copied(ConsumerRecords<String, String> records) {
    List<ConsumerRecord<String, String>> copy = new ArrayList<>();
    for (ConsumerRecord<String, String> each : records) {
      copy.add(each);
    }
    for (int i = 0; i < copy.size(); i++) {
      Orders.handle(copy.get(i).value());
    }
  }

  private static void peeked(ConsumerRecords<String, String> records) {
    System.out.println(records.iterator().next().offset());
    commit();
    handleAll(records);
  }

  private static void foundFirst(ConsumerRecords<String, String> records) {
    System.out.println(StreamSupport.stream(records.spliterator(), false).findFirst().isPresent());
    commit();
    handleAll(records);
  }

  private static void brokenOff(ConsumerRecords<String, String> records) {
    for (ConsumerRecord<String, String> each : records) {
      Orders.handle(each.value());
      if (each.offset() == 1) {
        break;
      }
    }
    commit();
  }

  private static void handleAll(Iterable<ConsumerRecord<String, String>> records) {
    for (ConsumerRecord<String, String> each : records) {
      Orders.handle(each.value());
    }
  }

  private static void listenToBatches(Map<String, Object> settings) throws InterruptedException {
    ContainerProperties properties =
        new ContainerProperties(new TopicPartitionOffset("batch", 0, 0L));
    properties.setGroupId("batch");
    properties.setMessageListener(
        (BatchMessageListener<String, String>)
            records -> {
              try {
                handleAll(records);
              } catch (IllegalStateException failure) {
                commit();
                DONE.release();
              }
            });
    KafkaMessageListenerContainer<String, String> container =
        new KafkaMessageListenerContainer<>(
            new DefaultKafkaConsumerFactory<>(
                settings, new StringDeserializer(), new StringDeserializer()),
            properties);
    container.start();
    DONE.acquire();
    container.stop();
  }

  /** Each order goes through one topology's two parts, with a topic between them. */
  private static void stream(Map<String, Object> settings) throws InterruptedException {
    StreamsBuilder builder = new StreamsBuilder();
    builder.stream("stream", Consumed.with(Serdes.String(), Serdes.String()))
        .peek((key, order) -> Orders.reject(order))
        .to("loop", Produced.with(Serdes.String(), Serdes.String()));
    builder.stream("loop", Consumed.with(Serdes.String(), Serdes.String()))
        .foreach(
            (key, order) -> {
              confirm(order);
              DONE.release();
            });
    Map<String, Object> all = new LinkedHashMap<>(settings);
    all.putAll(Map.of("application.id", "orders", "state.dir", "state"));
    try (KafkaStreams streams = new KafkaStreams(builder.build(), new StreamsConfig(all))) {
      streams.start();
      DONE.acquire(ORDERS);
    }
  }
}

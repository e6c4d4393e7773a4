package io.tracer.model.internal.facts;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** What the agent's option {@code external} can record. */
public enum ExternalKind {
  SQL("sql", "java.sql.PreparedStatement"),
  HTTP(
      "http",
      "sun.net.www.protocol.http.HttpURLConnection",
      "jdk.internal.net.http.HttpClientImpl",
      "okhttp3.OkHttpClient",
      "io.grpc.internal.ClientCallImpl",
      "org.apache.http.client.HttpClient",
      "org.apache.http.nio.client.HttpAsyncClient",
      "org.apache.hc.client5.http.HttpRoute",
      "reactor.netty.http.client.HttpClient"),
  MESSAGES(
      "messages",
      "org.apache.kafka.clients.producer.KafkaProducer",
      "org.apache.kafka.clients.consumer.KafkaConsumer",
      "javax.jms.Session",
      "jakarta.jms.Session"),
  INTERFACES(
      "interfaces",
      "org.springframework.data.repository.Repository",
      "org.apache.ibatis.binding.MapperProxy",
      "feign.Feign",
      "retrofit2.Retrofit");

  /** How the option and a trace spell it. */
  public final String word;

  @SuppressWarnings("ImmutableEnumChecker")
  private final String[] telltales;

  ExternalKind(String word, String... telltales) {
    this.word = word;
    this.telltales = telltales;
  }

  public static @Nullable ExternalKind of(String word) {
    for (ExternalKind kind : values()) {
      if (kind.word.equals(word)) {
        return kind;
      }
    }
    return null;
  }

  /** Reads what {@link #joined} wrote, and passes over the words of later releases. */
  public static Set<ExternalKind> allIn(String joined) {
    Set<ExternalKind> kinds = EnumSet.noneOf(ExternalKind.class);
    for (String word : joined.split(":", -1)) {
      ExternalKind kind = of(word);
      if (kind != null) {
        kinds.add(kind);
      }
    }
    return kinds;
  }

  public static String joined(Set<ExternalKind> kinds) {
    StringJoiner words = new StringJoiner(":");
    for (ExternalKind kind : kinds) {
      words.add(kind.word);
    }
    return words.toString();
  }

  /** Tells whether a program that loads this class probably has such steps. */
  public boolean isSuggestedBy(String className) {
    return Arrays.asList(telltales).contains(className);
  }
}

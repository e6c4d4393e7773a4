package programs.handoffs;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

/** Hand-offs through Spring's {@code @Async}. */
@SuppressWarnings("FutureReturnValueIgnored")
public final class OnSpring implements Supplier<List<Mechanism>> {
  @EnableAsync
  public static class Background {
    @Bean
    static ThreadPoolTaskExecutor pool() {
      ThreadPoolTaskExecutor pool = new ThreadPoolTaskExecutor();
      pool.setCorePoolSize(2);
      return pool;
    }

    @Bean
    static SimpleAsyncTaskExecutor threads() {
      return new SimpleAsyncTaskExecutor();
    }

    @Async("pool")
    public CompletableFuture<String> onPool(Runnable step) {
      step.run();
      return CompletableFuture.completedFuture("");
    }

    @Async("threads")
    public void onNewThread(Runnable step) {
      step.run();
    }
  }

  @Override
  public List<Mechanism> get() {
    Background background =
        new AnnotationConfigApplicationContext(Background.class).getBean(Background.class);
    return List.of(
        Mechanism.of("@Async on a pool", background::onPool),
        Mechanism.of("@Async on a new thread", background::onNewThread));
  }
}

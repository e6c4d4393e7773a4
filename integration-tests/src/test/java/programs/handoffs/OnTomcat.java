package programs.handoffs;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.List;
import java.util.function.Supplier;
import org.apache.tomcat.util.threads.TaskQueue;
import org.apache.tomcat.util.threads.TaskThreadFactory;
import org.apache.tomcat.util.threads.ThreadPoolExecutor;

/** Hand-offs to Tomcat's pool, which is a copy of the JDK's that grows before it queues. */
@SuppressWarnings("FutureReturnValueIgnored")
public final class OnTomcat implements Supplier<List<Mechanism>> {
  @Override
  public List<Mechanism> get() {
    TaskQueue queue = new TaskQueue();
    TaskThreadFactory threads = new TaskThreadFactory("tomcat-", true, Thread.NORM_PRIORITY);
    ThreadPoolExecutor pool = new ThreadPoolExecutor(1, 3, 2, MILLISECONDS, queue, threads);
    queue.setParent(pool);
    return List.of(
        Mechanism.of("Tomcat, execute", pool::execute),
        Mechanism.of("Tomcat, submit", pool::submit));
  }
}

package programs.handoffs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import programs.handoffs.Mechanism.Kind;

/**
 * Runs random trees of hand-offs, some as requests and some as chores, all at once and on the same
 * pools. Its arguments are {@code SEED TREES [CLASS...]}, where each class supplies more
 * mechanisms.
 *
 * <p>It prints {@code mechanism NAME} for each, starts the pools' threads, prints {@code ready.},
 * and waits for a line or the end of its input, so that an agent can attach. At the end it prints
 * {@code step ID REQUEST PARENT MECHANISM} for each step. A request's id is that of its first step,
 * and 0 stands for no request or parent.
 */
public final class RandomHandOffs {
  private static final int DEPTH = 3;
  private static final int SERVER_THREADS = 4;

  private final List<Mechanism> mechanisms;
  private final Random random;
  private final List<Step> steps = new ArrayList<>();
  private volatile CountDownLatch unfinished;

  private RandomHandOffs(List<Mechanism> mechanisms, long seed) {
    this.mechanisms = mechanisms;
    this.random = new Random(seed);
  }

  @SuppressWarnings("unchecked")
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    Thread.setDefaultUncaughtExceptionHandler(RandomHandOffs::giveUp);
    List<Mechanism> mechanisms = new ArrayList<>();
    mechanisms.addAll(OnThreads.mechanisms());
    mechanisms.addAll(new OnPools().mechanisms());
    mechanisms.addAll(new OnForkJoin().mechanisms());
    mechanisms.addAll(new OnFutures().mechanisms());
    mechanisms.addAll(new SharedTask().mechanisms());
    for (String name : Arrays.asList(arguments).subList(2, arguments.length)) {
      Object supplier = Class.forName(name).getConstructor().newInstance();
      mechanisms.addAll(((Supplier<List<Mechanism>>) supplier).get());
    }
    mechanisms.forEach(mechanism -> System.out.println("mechanism " + mechanism.name()));
    warmUp(mechanisms);
    System.out.println("ready.");
    System.in.read();
    new RandomHandOffs(mechanisms, Long.parseLong(arguments[0]))
        .run(Integer.parseInt(arguments[1]));
    System.exit(0);
  }

  private static void warmUp(List<Mechanism> mechanisms) {
    CountDownLatch done = new CountDownLatch(mechanisms.size());
    mechanisms.forEach(mechanism -> mechanism.handOff().accept(Arrays.asList(done::countDown)));
    doChoresUntil(done);
  }

  private void run(int trees) {
    List<Runnable> roots = new ArrayList<>();
    for (int tree = 0; tree < trees; tree++) {
      int request = random.nextInt(4) == 0 ? 0 : steps.size() + 1;
      Step root = new Step(request, 0, "first").withBranches(DEPTH);
      roots.add(request == 0 ? root : () -> Work.request(request, root));
    }
    unfinished = new CountDownLatch(steps.size());
    ExecutorService server = Executors.newFixedThreadPool(SERVER_THREADS);
    roots.forEach(server::execute);
    doChoresUntil(unfinished);
    StringBuilder report = new StringBuilder();
    steps.forEach(step -> report.append(step).append('\n'));
    System.out.print(report);
  }

  private static void doChoresUntil(CountDownLatch done) {
    while (done.getCount() > 0) {
      Chores.doOne();
      LockSupport.parkNanos(100_000);
    }
  }

  private static void giveUp(Thread thread, Throwable failure) {
    failure.printStackTrace();
    Runtime.getRuntime().halt(1);
  }

  private static final class Branch {
    final Mechanism mechanism;
    final List<Runnable> steps;

    Branch(Mechanism mechanism, List<Runnable> steps) {
      this.mechanism = mechanism;
      this.steps = steps;
    }
  }

  /** A node of a tree. The trees are drawn before any runs, so a seed always gives the same. */
  private final class Step implements Runnable {
    private final int id = steps.size() + 1;
    private final int request;
    private final int parent;
    private final String reachedBy;
    private final List<Branch> branches = new ArrayList<>();

    Step(int request, int parent, String reachedBy) {
      this.request = request;
      this.parent = parent;
      this.reachedBy = reachedBy;
      steps.add(this);
    }

    Step withBranches(int levels) {
      for (int left = levels == 0 ? 0 : 1 + random.nextInt(2); left > 0; left--) {
        Mechanism mechanism = mechanisms.get(random.nextInt(mechanisms.size()));
        int owner = mechanism.kind() == Kind.NOBODYS ? 0 : request;
        int below = mechanism.kind() == Kind.LEAVES ? 0 : random.nextInt(levels);
        List<Runnable> children = new ArrayList<>();
        for (int count = 1 + random.nextInt(3); count > 0; count--) {
          children.add(new Step(owner, id, mechanism.name()).withBranches(below));
        }
        branches.add(new Branch(mechanism, children));
      }
      return this;
    }

    @Override
    public void run() {
      try {
        Work.step(id, this::branchOut);
      } catch (RuntimeException failure) {
        // A future would swallow it, and the program would wait for ever.
        giveUp(Thread.currentThread(), failure);
      }
      unfinished.countDown();
    }

    private void branchOut() {
      for (Branch branch : branches) {
        branch.mechanism.handOff().accept(branch.steps);
        // Another's stage may run here, and the next branch must still be this step's.
        Chores.doOne();
      }
    }

    @Override
    public int hashCode() {
      return id;
    }

    @Override
    public boolean equals(Object other) {
      return this == other;
    }

    @Override
    public String toString() {
      return "step " + id + " " + request + " " + parent + " " + reachedBy;
    }
  }
}

package org.qtally.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A job is a computation that uses every core, shows its progress, and can be interrupted. It runs
 * on the library's own threads while the caller only waits. So stopping the caller, as JShell does
 * on Ctrl-C, leaves nothing half done: the workers end at their next {@link #advance}.
 */
public final class Job {
  private static final long POLL_MILLIS = 250;
  private static final ThreadLocal<@Nullable Job> CURRENT = new ThreadLocal<>();

  /** Holds the threads, which are started by the first job. */
  private static final class Workers {
    static final ForkJoinPool POOL = new ForkJoinPool(Runtime.getRuntime().availableProcessors());
  }

  // Jobs that run inside this one share this field, so the first failure ends them all.
  private final AtomicReference<@Nullable Throwable> failure;
  private final DoubleAdder expected = new DoubleAdder();
  private final DoubleAdder done = new DoubleAdder();

  // This is true if the job keeps all its work on the thread that started it.
  private final boolean alone;

  private Job(AtomicReference<@Nullable Throwable> failure, boolean alone) {
    this.failure = failure;
    this.alone = alone;
  }

  /** The cores that the current job may use. */
  public static int cores() {
    Job job = CURRENT.get();
    return job != null && job.alone ? 1 : Runtime.getRuntime().availableProcessors();
  }

  /**
   * Runs the body. Only the outermost job shows progress.
   *
   * @param large false if it will be over before another thread would have started
   * @throws CancellationException if the calling thread is interrupted
   */
  public static <T> T run(String title, boolean large, Supplier<T> body) {
    Job outer = CURRENT.get();
    if (outer != null) {
      return new Job(outer.failure, outer.alone).within(body);
    }
    return large
        ? new Job(new AtomicReference<>(), false).supervise(Progress.onStandardError(title), body)
        : body.get();
  }

  /**
   * Runs the body as one of many, which shows no progress and whose failure ends no other.
   *
   * @param alone true to keep all its work on this thread
   * @throws CancellationException if the calling thread is interrupted
   */
  public static <T> T apart(boolean alone, Supplier<T> body) {
    Job job = new Job(new AtomicReference<>(), alone);
    return alone ? job.within(body) : job.supervise(new Progress("the run", null), body);
  }

  /** Adds to the work that the current job has to do, in units of its choice. */
  public static void expect(double work) {
    Job job = CURRENT.get();
    if (job != null) {
      job.expected.add(work);
    }
  }

  /** Reports work done, and ends the calling task if the job has been stopped. */
  public static void advance(double work) {
    Job job = CURRENT.get();
    if (job != null) {
      // Adding 0 would still make the cores pass the sum back and forth.
      if (work != 0) {
        job.done.add(work);
      }
      job.rethrow();
    }
  }

  /**
   * Runs tasks 0 to {@code count} − 1. They run in parallel if they are {@code worthSharing} and
   * the caller is inside a job, and otherwise in turn.
   */
  public static void each(int count, boolean worthSharing, IntConsumer task) {
    Job job = worthSharing && count > 1 ? CURRENT.get() : null;
    if (job == null || job.alone) {
      for (int i = 0; i < count; i++) {
        task.accept(i);
      }
      return;
    }
    job.share(0, count, task);
    job.rethrow();
  }

  /** Runs tasks as {@link #each} does, and returns their results in order. */
  public static <T> List<T> map(int count, boolean worthSharing, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    each(count, worthSharing, i -> results.set(i, task.apply(i)));
    return results;
  }

  private void share(int from, int to, IntConsumer task) {
    if (to - from == 1) {
      attempt(() -> task.accept(from));
      return;
    }
    int middle = (from + to) >>> 1;
    ForkJoinTask.invokeAll(
        ForkJoinTask.adapt(() -> share(from, middle, task)),
        ForkJoinTask.adapt(() -> share(middle, to, task)));
  }

  /**
   * Runs a task and stores its failure, since the pool would hand on a copy with another message.
   */
  private void attempt(Runnable task) {
    try {
      rethrow();
      within(
          () -> {
            task.run();
            return this;
          });
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
  }

  private <T> T within(Supplier<T> body) {
    Job before = CURRENT.get();
    CURRENT.set(this);
    try {
      return body.get();
    } finally {
      CURRENT.set(before);
    }
  }

  private <T> T supervise(Progress progress, Supplier<T> body) {
    AtomicReference<T> result = new AtomicReference<>();
    CountDownLatch over = new CountDownLatch(1);
    try (progress) {
      Workers.POOL.execute(
          () -> {
            attempt(() -> result.set(body.get()));
            over.countDown();
          });
      while (!over.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        progress.update(done.sum(), expected.sum());
      }
      rethrow();
      return Objects.requireNonNull(result.get());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException(progress.title + " was interrupted");
    } finally {
      if (over.getCount() > 0) {
        failure.compareAndSet(null, new CancellationException());
      }
    }
  }

  private void rethrow() {
    if (alone && Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the run was interrupted");
    }
    Throwable thrown = failure.get();
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }
}

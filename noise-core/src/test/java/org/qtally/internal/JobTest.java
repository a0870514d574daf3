package org.qtally.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class JobTest {
  @Test
  @Timeout(60)
  void interruptingTheCallerEndsTheWorkers() throws InterruptedException {
    Thread caller = Thread.currentThread();
    CountDownLatch ended = new CountDownLatch(1);
    IntConsumer endless =
        task -> {
          caller.interrupt();
          while (true) {
            Job.advance(1);
          }
        };
    AtomicBoolean once = new AtomicBoolean();
    Supplier<Integer> inner =
        () -> {
          try {
            Job.each(
                2,
                true,
                task -> {
                  if (once.compareAndSet(false, true)) {
                    endless.accept(task);
                  }
                });
            return 0;
          } finally {
            ended.countDown();
          }
        };
    assertThatThrownBy(() -> Job.run("the test", true, () -> Job.run("its part", true, inner)))
        .isInstanceOf(CancellationException.class)
        .hasMessage("the test was interrupted");
    assertThat(Thread.interrupted()).isTrue();
    ended.await();
    assertThat(Job.run("the next", true, () -> Job.map(3, true, i -> i * i)))
        .containsExactly(0, 1, 4);
  }

  @Test
  void aWorkersFailureArrivesAsItWasThrown() {
    IllegalArgumentException refusal = new IllegalArgumentException("no");
    IntFunction<Integer> task =
        i -> {
          if (i == 63) {
            throw refusal;
          }
          return i;
        };
    assertThatThrownBy(() -> Job.run("the test", true, () -> Job.map(64, true, task)))
        .isSameAs(refusal);
  }

  @Test
  void progressStartsLateAndIsWiped() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Progress progress =
        new Progress("run", new PrintStream(bytes, true, StandardCharsets.UTF_8))) {
      progress.update(1, 100, 1);
      progress.update(10, 100, 20);
      progress.update(50, 200, 30);
      progress.update(200, 200, 40);
    }
    assertThat(bytes.toString(StandardCharsets.UTF_8).split("\r"))
        .extracting(String::strip)
        .containsExactly(
            "",
            "run: 20 s, 10%, about 3 min left",
            "run: 30 s, 25% of the work known so far",
            "run: 40 s",
            "");
  }
}

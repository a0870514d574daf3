package org.qtally.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.SparkContext;
import org.junit.jupiter.api.Test;

class ConnectionTest {
  @Test
  void theLastOfTwoSweepsStopsTheContextThatTheFirstStarted() {
    MasterUrl master = new MasterUrl("local");
    Connection first = Connection.open(master);
    SparkContext context = first.context();

    try (Connection second = Connection.open(master)) {
      first.close();

      assertThat(second.context()).isSameAs(context);
      assertThat(context.isStopped()).isFalse();
    }

    assertThat(context.isStopped()).isTrue();
  }
}

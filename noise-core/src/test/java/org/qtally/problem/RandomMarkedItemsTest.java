package org.qtally.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;

class RandomMarkedItemsTest {
  @Test
  void everySetIsEquallyLikely() {
    Map<SearchSpace, Long> seen =
        LongStream.range(0, 2000)
            .mapToObj(seed -> SearchSpace.ofSize(6).withRandomMarkedItems(3, seed))
            .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    double[] even = DoubleStream.generate(() -> 100).limit(20).toArray();
    long[] counts = seen.values().stream().mapToLong(Long::longValue).toArray();
    assertThat(new ChiSquareTest().chiSquareTest(even, counts)).isGreaterThan(1e-3);
  }

  @Test
  void aLargerCountAddsToTheSameItems() {
    SearchSpace wide = SearchSpace.ofQubits(62);
    assertThat(wide.withRandomMarkedItems(50, 7).markedItems().toArray())
        .hasSize(50)
        .isSorted()
        .contains(wide.withRandomMarkedItems(20, 7).markedItems().toArray())
        .doesNotContain(wide.withRandomMarkedItems(20, 8).markedItems().toArray());
  }

  @Test
  void theCountIsFromZeroToN() {
    SearchSpace space = SearchSpace.ofSize(5);
    assertThat(space.withRandomMarkedItems(0, 1)).isEqualTo(space);
    assertThat(space.withRandomMarkedItems(5, 1)).isEqualTo(space.withMarkedCount(5));
    assertThatThrownBy(() -> space.withRandomMarkedItems(6, 1))
        .hasMessageContaining("[0, 5], got 6");
  }
}

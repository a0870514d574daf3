package org.qtally.counting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CountsTest {
  @Test
  void holdsWhatItWasGivenInOrder() {
    Counts counts = Counts.of(4, Map.of(13, 5, 3, 7, 0, 0));
    assertThat(counts.shots()).isEqualTo(12);
    assertThat(counts.count(0)).isZero();
    assertThat(counts.rows()).containsExactly(List.of(3L, 7L), List.of(13L, 5L));
    assertThat(counts)
        .isEqualTo(Counts.of(4, Map.of(3L, 7L, 13L, 5L)))
        .isNotEqualTo(Counts.of(5, Map.of(3, 7, 13, 5)));
  }

  @Test
  void refusesWhatCannotBeCounts() {
    assertThatThrownBy(() -> Counts.of(4, Map.of(16, 1)))
        .hasMessage("an outcome must be in [0, 15], got 16");
    assertThatThrownBy(() -> Counts.of(4, Map.of(1, -1))).hasMessageContaining("got -1");
    assertThatThrownBy(() -> Counts.of(4, Map.of(1, 0.5))).hasMessageContaining("got 0.5");
    assertThatThrownBy(() -> Counts.of(4, Map.of(1, 0))).hasMessageContaining("at least 1");
  }
}

package org.qtally.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.qtally.catalogue.Noise;

class TableTest {
  @Test
  void cellsBecomeLongsDoublesAndText() {
    Table table =
        Table.withColumns("a", "b", "c", "d", "e")
            .add(1, 0.5, OptionalDouble.empty(), OptionalDouble.of(2), Noise.depolarizing(0.1));
    assertThat(table.rows()).containsExactly(List.of(1L, 0.5, "", 2.0, "depolarizing:p=0.1"));
  }

  @Test
  void aBadRowIsRefusedAndLeavesTheTableAsItWas() {
    Table table = Table.withColumns("a", "b");
    assertThatThrownBy(() -> table.add(1)).hasMessageContaining("2 cells long");
    assertThatThrownBy(() -> table.add(1, new double[2])).hasMessageStartingWith("a cell must be");
    assertThat(table.rows()).isEmpty();
    assertThatThrownBy(() -> Table.withColumns("a", "a")).hasMessageContaining("distinct");
  }
}

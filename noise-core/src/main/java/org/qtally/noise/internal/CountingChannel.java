package org.qtally.noise.internal;

import org.apache.commons.numbers.core.DD;
import org.qtally.channel.Channel;
import org.qtally.internal.Require;
import org.qtally.linalg.internal.DdMatrix;
import org.qtally.state.internal.Operators;

/**
 * A one-qubit channel on the counting register after each step.
 *
 * @param transfer its Pauli transfer matrix
 * @param idle whether it also acts on the qubits that are not in control
 */
public record CountingChannel(DdMatrix transfer, boolean idle) {
  public static CountingChannel of(Channel channel, boolean idle) {
    if (channel.inputDimension() != 2 || channel.outputDimension() != 2) {
      throw Require.refusal("channel", "on one qubit", channel);
    }
    return new CountingChannel(
        ExactKraus.transfer(channel.kraus(), channel.kraus(), Operators.paulis()), idle);
  }

  /**
   * The Bloch vector's x and y shrink by {@code across} and z by {@code along}; then z moves up.
   */
  public static CountingChannel shrinking(DD across, DD along, DD rise, boolean idle) {
    DdMatrix transfer = new DdMatrix(4, 4);
    transfer.add(0, 0, DD.ONE);
    transfer.add(1, 1, across);
    transfer.add(2, 2, across);
    transfer.add(3, 3, along);
    transfer.add(3, 0, rise);
    return new CountingChannel(transfer, idle);
  }
}

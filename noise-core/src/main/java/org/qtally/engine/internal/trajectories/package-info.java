/**
 * The trajectories engine, which draws exact shots under Pauli errors on single qubits at any N.
 * Each run first draws its errors, in {@code history}, and then follows a pure state through them,
 * in {@code state}. Internal: not for users, and free to change in any release.
 */
@NullMarked
package org.qtally.engine.internal.trajectories;

import org.jspecify.annotations.NullMarked;

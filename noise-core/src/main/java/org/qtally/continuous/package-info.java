/** Search by a Hamiltonian, constant or adiabatic, under Lindblad noise. */
@NullMarked
package org.qtally.continuous;

import org.jspecify.annotations.NullMarked;

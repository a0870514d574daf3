package org.qtally.channel;

import org.qtally.linalg.ComplexMatrix;

/** A linear map on operators, held in the form it was given in. */
interface Representation {
  int inputDimension();

  int outputDimension();

  ComplexMatrix apply(ComplexMatrix operator);

  Kraus toKraus();

  Superoperator toSuperoperator();
}

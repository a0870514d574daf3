package org.qtally.noise;

/**
 * One source of noise in a counting experiment. Get models from {@code org.qtally.catalogue.Noise};
 * this interface is not for implementing. A model prints as its text form, such as {@code
 * depolarizing:p=0.01}. {@code Noise.parse} reads that back, unless the model holds a user's
 * channel.
 */
public interface NoiseModel {
  /** The part of the text form before the colon. */
  String name();
}

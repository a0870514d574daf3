package org.qtally.noise.internal;

/**
 * Through this base, other packages of qtally set and read the Java expression that rebuilds a
 * noise family. {@code NoiseFamily} is final, so its protected methods are out of users' reach.
 *
 * @param <S> the public class
 */
public abstract class NoiseFamilyBase<S> {
  protected NoiseFamilyBase() {}

  protected abstract S withSource(String source);

  protected abstract String source();
}

package org.qtally.provenance.internal;

/**
 * Through this base, other packages of qtally set and read the Java expression that rebuilds a
 * noise family. {@code NoiseFamily} is final, so its protected methods are out of users' reach.
 *
 * @param <S> the public class, which this package must not import
 */
public abstract class NoiseFamilyBase<S> {
  protected NoiseFamilyBase() {}

  protected abstract S withSource(String source);

  protected abstract String source();
}

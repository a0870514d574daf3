package org.qtally.estimate.internal.measured;

import java.util.List;

/** This record says roughly where a part of the posterior lies, and how much it weighs. */
record Location(double weight, double mean, double spread) {
  /** Returns the location of all parts together. Without any, its mean is NaN. */
  static Location ofMixture(List<Location> parts) {
    double weight = parts.stream().mapToDouble(Location::weight).sum();
    double mean = parts.stream().mapToDouble(part -> part.weight * part.mean).sum() / weight;
    double squares =
        parts.stream()
            .mapToDouble(
                part -> part.weight * (Math.pow(part.mean - mean, 2) + part.spread * part.spread))
            .sum();
    return new Location(weight, mean, Math.sqrt(squares / weight));
  }

  /** Whether the two would not blend into one smooth peak. */
  boolean isApartFrom(Location other) {
    return Math.abs(mean - other.mean) > Math.max(spread, other.spread);
  }
}

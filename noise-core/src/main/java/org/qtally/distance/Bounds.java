package org.qtally.distance;

/** Two numbers between which a value is proven to lie. */
public record Bounds(double lower, double upper) {}

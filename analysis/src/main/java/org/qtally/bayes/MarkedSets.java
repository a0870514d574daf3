package org.qtally.bayes;

/**
 * This choice says which items a count M is taken to mark. It matters only under noise that tells
 * the items apart, such as noise on single qubits.
 */
public enum MarkedSets {
  /**
   * Every set of M items is equally likely, so the likelihood of M is the mean over them. That mean
   * is exact up to N = 16, and beyond it is estimated from a sample of sets. This is the default.
   */
  ANY,

  /**
   * Items 0 to M − 1 are marked, as by {@code withMarkedCount}. This takes one run for each M, but
   * if other items are marked, the result can be narrow and wrong.
   */
  FIRST
}

package org.qtally.bayes.internal.sets;

import org.qtally.problem.SearchSpace;

/** A marked set with its weight in a sum over sets. */
record WeightedSet(SearchSpace set, double weight) {}

/**
 * Bayesian inference of the number M of marked items from measured counts.
 *
 * <p>{@link org.qtally.bayes.Posterior} is the entry for known noise. It builds a {@code
 * LogPosterior} from the prior and one {@code RunLogLikelihood} for each run. {@code
 * PosteriorSearch} finds the values of M that matter, {@code PiecewiseDistribution} normalises
 * them, and {@code GoodnessOfFit} tests the counts at the mode. {@link
 * org.qtally.bayes.JointPosterior} repeats the search at each node of a {@code StrengthQuadrature}
 * over unknown noise strengths.
 */
@NullMarked
package org.qtally.bayes;

import org.jspecify.annotations.NullMarked;

// # Which algorithm counts best under noise, for the same oracle calls?
//
// About a tenth of 2^30 items are marked, and each step depolarizes the register with probability
// 0.003. Five algorithms aim at ever smaller errors, 60 times each.

var problem = Amplification.of(SearchSpace.ofQubits(30).withMarkedCount(100_000_000)).
    with(Noise.depolarizing(3e-3));
var comparison = Comparison.of(problem, new double[] {3e-2, 3e-3, 3e-4, 3e-5}, 60, 1,
    Estimator.classical(), Estimator.canonical(), Estimator.iqae(), Estimator.mlae(), Estimator.bayesian());
Export.csv(comparison, "out/best-algorithm.csv");
Notebook.show(comparison);

// The methods that assume no noise stop improving once their runs outlast it, and their intervals
// then miss. Those with the noise in their likelihood keep to runs of about 1/(2p) steps. Their error
// falls as that of sampling does, from a lower start, and the adaptive one meets the bound.

Figure.of(comparison).save("out/best-algorithm.pdf");

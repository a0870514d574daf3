// # A study with every kind of output
//
// Text may have $M \le N$ and a `List<Table>`.

var ideal = QuantumCounting.of(SearchSpace.ofSize(16).withMarkedCount(5), 6)
var noisy = ideal
    .with(Noise.failingOracle(0.01))   // continued on a line of its own
noisy.probability(12)
Export.csv(ideal.distribution(), "distribution.csv");
Export.latex(ideal.distribution(), "distribution.tex");

/* Labels that LaTeX, a spreadsheet or a browser would otherwise act on. */
var labels = Table.withColumns("label", "value");
labels.add("\\input{secret} 100% & #1", Double.POSITIVE_INFINITY).add("=1+1 <b>_^~$|`", OptionalDouble.empty());
labels.add("a,\"b\" θ", -1.25e-7).add("[1] -- √ρ⁻¹", 0.99997);

Export.csv(labels, "labels.csv");
Export.latex(labels, "labels.tex");
var posterior = Posterior.of(noisy, noisy.sample(3, 1), Prior.uniform());
posterior.show();
Figure.of(posterior).save("posterior.pdf");
posterior.summary()

// This one loads the native libraries.
var path = ComplexMatrix.of(200, 200, (i, j) -> new Complex(Math.abs(i - j) == 1 ? 1 : 0));
System.out.printf(Locale.ROOT, "%.10f%n", HermitianEigen.of(path).values()[199]);

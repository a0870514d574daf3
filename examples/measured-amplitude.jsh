// # What do hits at a few depths say about the amplitude?
//
// The file holds simulated data, not a device's: 400 shots at each depth, for a = 0.2 under
// depolarizing of 0.02 a step. Put your own table of depth, shots and hits in its place. The path
// is from the project's root.

var hits = HitsFile.read(Path.of("examples/simulated-hits.csv"));

// Noiseless steps do not explain the hits, so that fit gives no interval.

Notebook.show(AmplitudePosterior.of(hits));

// With the strength of the depolarizing unknown, both are inferred together.

var posterior = AmplitudePosterior.of(Amplification.ofGoodWeight(0.5), hits,
    Noise.family("depolarizing:p=*"), StrengthPrior.logUniform(1e-4, 0.5));
Notebook.show(posterior);
Export.csv(posterior, "out/measured-amplitude.csv");
Figure.of(posterior).save("out/measured-amplitude.pdf");

// Where should another 100,000 oracle calls go?

Notebook.show(posterior.nextDepth(100_000));

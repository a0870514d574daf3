package org.qtally.bayes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.hipparchus.util.FastMath;
import org.qtally.internal.Job;
import org.qtally.internal.Require;
import org.qtally.linalg.internal.Memory;

/**
 * Finds every M that holds any posterior mass, by branch and bound. The middle of a span is
 * evaluated, and its two sides are dropped if the likelihood's bound rules them out. So no mode is
 * lost, and no candidate is evaluated twice.
 */
final class Search {
  /** A value of M with its log-likelihood. */
  record Candidate(long m, double logLikelihood) {}

  /** All candidates that are dropped hold less than this share of the mass, together. */
  static final double OMITTED_MASS = 1e-16;

  private static final long MOST_CANDIDATES = 5_000_000;
  private static final int BYTES_PER_CANDIDATE = 160;
  // The floor is raised between batches, so the result does not depend on the threads' timing.
  private static final int BATCH = 512;

  private final Likelihood likelihood;
  private final Span support;
  private final double depth;
  private final List<Candidate> kept = new ArrayList<>();
  private double best = Double.NEGATIVE_INFINITY;
  private long evaluated;

  private Search(Likelihood likelihood, Span support) {
    this.likelihood = likelihood;
    this.support = support;
    depth = FastMath.log((double) support.width() / OMITTED_MASS);
  }

  /** The candidates that matter, smallest M first; none if the counts are impossible for all. */
  static List<Candidate> run(Likelihood likelihood, Span support) {
    return Job.run("the posterior", true, new Search(likelihood, support)::run);
  }

  private List<Candidate> run() {
    List<Span> spans = firstSpans();
    Job.expect(spans.size());
    likelihood
        .guesses()
        .filter(support::contains)
        .forEach(m -> raise(Job.run("a likelihood", true, () -> likelihood.at(m))));
    while (!spans.isEmpty()) {
      spans = refine(spans);
      Job.expect(spans.size());
    }
    return kept.stream()
        .filter(candidate -> candidate.logLikelihood >= floor())
        .sorted(Comparator.comparingLong(Candidate::m))
        .toList();
  }

  /** M = 0 and M = N stand alone, since the bound needs a Grover plane. */
  private List<Span> firstSpans() {
    long items = likelihood.items();
    List<Span> spans = new ArrayList<>();
    LongStream.of(0, items).filter(support::contains).forEach(m -> spans.add(new Span(m, m)));
    Span inner = new Span(Math.max(1, support.low()), Math.min(items - 1, support.high()));
    if (inner.width() > 0) {
      requireRoom(
          Math.min((double) inner.width(), likelihood.radius(inner) / likelihood.usefulRadius()));
      divide(inner, spans);
    }
    return spans;
  }

  private void divide(Span span, List<Span> spans) {
    if (likelihood.radius(span) <= likelihood.usefulRadius()) {
      spans.add(span);
    } else {
      divide(new Span(span.low(), span.middle()), spans);
      divide(new Span(span.middle() + 1, span.high()), spans);
    }
  }

  /** Evaluates each span's middle, and returns the sides that are still in doubt. */
  private List<Span> refine(List<Span> spans) {
    evaluated += spans.size();
    requireRoom((double) evaluated);
    List<Span> open = new ArrayList<>();
    double flatWidth = 0;
    for (int from = 0; from < spans.size(); from += BATCH) {
      List<Span> batch = spans.subList(from, Math.min(spans.size(), from + BATCH));

      List<Likelihood.Reading> readings = read(batch, floor());
      readings.forEach(reading -> raise(reading.value()));
      for (int i = 0; i < batch.size(); i++) {
        Span span = batch.get(i);
        if (readings.get(i).bound() >= floor()) {
          span.sides().forEach(open::add);
        }
        if (readings.get(i).value() >= floor()) {
          kept.add(new Candidate(span.middle(), readings.get(i).value()));
          flatWidth +=
              likelihood.radius(span) <= likelihood.flatRadius() ? (double) span.width() : 0;
        }
      }
    }
    // Flat spans above the floor will be listed whole, so a hopeless search is known early.
    requireRoom(flatWidth);
    return open;
  }

  private List<Likelihood.Reading> read(List<Span> batch, double floor) {
    return Job.map(
        batch.size(),
        true,
        i -> {
          Likelihood.Reading reading =
              Job.run(
                  "a likelihood",
                  true,
                  () ->
                      likelihood.read(
                          batch.get(i).middle(), likelihood.radius(batch.get(i)), floor));
          Job.advance(1);
          return reading;
        });
  }

  private void raise(double logLikelihood) {
    best = Math.max(best, logLikelihood);
  }

  /** Finite even before any candidate is possible, so that impossible ones fall below it. */
  private double floor() {
    return Math.max(-Double.MAX_VALUE, best - depth);
  }

  private void requireRoom(double candidates) {
    if (candidates > MOST_CANDIDATES) {
      throw Require.refusal(
          "the values of M that the posterior has to try",
          "at most " + MOST_CANDIDATES,
          String.format(
              Locale.ROOT,
              "%.3g or more; narrow the prior (Prior.range, --prior range:low=A,high=B)",
              candidates));
    }
    Memory.require("the posterior", candidates * BYTES_PER_CANDIDATE);
  }
}

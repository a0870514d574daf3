package org.qtally.bayes.internal.sets;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.qtally.problem.SearchSpace;

/**
 * This class gives the sampled sets. Set k of M items is the first M in the k-th of some fixed
 * random orders of the items. So the samples of neighbouring M differ by one item in each set, and
 * their errors nearly cancel in a posterior.
 *
 * <p>A set with the model's relaxed item differs greatly from one without, and either kind can be
 * too rare for a sample to meet. So that item comes first in the even orders and last in the odd
 * ones, which gives two strata.
 */
final class RandomMarkedSets {
  private static final long SEED = 0x2545F4914F6CDD1DL;

  private RandomMarkedSets() {}

  static SearchSpace of(MarkedSetModel model, int marked, int order) {
    long[] items = LongStream.range(0, model.items()).toArray();
    int from = 0;
    int to = items.length;
    if (model.relaxedItem().isPresent()) {
      swap(items, model.relaxedItem().getAsInt(), order % 2 == 0 ? from++ : --to);
    }
    // These are the first steps of a Fisher–Yates shuffle of the other items.
    SplittableRandom random = new SplittableRandom(new SplittableRandom(SEED + order).nextLong());
    for (int i = from; i < Math.min(marked, to); i++) {
      swap(items, i, random.nextInt(i, to));
    }
    return SearchSpace.ofSize(items.length).withMarkedItems(Arrays.copyOf(items, marked));
  }

  private static void swap(long[] items, int i, int j) {
    long item = items[i];
    items[i] = items[j];
    items[j] = item;
  }
}

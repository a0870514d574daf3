package org.qtally.bayes.internal.sets;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.qtally.engine.internal.model.ItemSymmetry;
import org.qtally.problem.SearchSpace;

/**
 * A model says how the outcomes of some runs depend on the marked set, which all of them share.
 *
 * @param items N, the size of the search space
 * @param symmetries the relabellings of the items that change no probability of any run
 * @param relaxedItem the item that the noise drives the register towards, if there is one
 * @param probabilities gives the probability of every cell of the {@link ObservedCells}; callers do
 *     not change the array
 * @param inParallel whether memory allows one marked set on each core
 */
public record MarkedSetModel(
    int items,
    List<ItemSymmetry> symmetries,
    OptionalInt relaxedItem,
    Function<SearchSpace, double[]> probabilities,
    boolean inParallel) {}

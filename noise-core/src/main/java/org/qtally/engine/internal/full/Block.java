package org.qtally.engine.internal.full;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Operators on the register that evolve together: one in each slot, such as for each state of the
 * noise's memory, and each as a Taylor series in θ. Real and imaginary parts lie in separate
 * planes, and a real block has no imaginary ones.
 */
final class Block {
  private static final double[][] NONE = {};
  // Entries transposed together, so that both sides stay in the cache.
  private static final int TILE = 32;

  final Planes planes;
  final int terms;
  // By slot, then by term.
  final double[][] re;
  final double[][] im;

  private Block(Planes planes, int terms, double[][] re, double[][] im) {
    this.planes = planes;
    this.terms = terms;
    this.re = re;
    this.im = im;
  }

  /** A block whose entries are undefined. */
  static Block take(Planes planes, int slots, int terms, boolean complex) {
    return new Block(
        planes, terms, take(planes, slots * terms), complex ? take(planes, slots * terms) : NONE);
  }

  private static double[][] take(Planes planes, int count) {
    double[][] taken = new double[count][];
    Arrays.setAll(taken, i -> planes.take());
    return taken;
  }

  static Block zero(Planes planes, int slots, int terms, boolean complex) {
    Block zero = take(planes, slots, terms, complex);
    zero.eachPlane(plane -> Arrays.fill(plane, 0));
    return zero;
  }

  /** A new block; it is real if everything in the sum is. */
  static Block sum(List<Complex> weights, List<Block> blocks) {
    Block first = blocks.get(0);
    boolean complex = !areReal(weights) || blocks.stream().anyMatch(Block::isComplex);
    Block sum = take(first.planes, first.slots(), first.terms, complex);
    sum.assign(weights, blocks);
    return sum;
  }

  static boolean areReal(List<Complex> numbers) {
    return numbers.stream().allMatch(number -> number.getImaginary() == 0);
  }

  void release() {
    eachPlane(planes::give);
  }

  void eachPlane(Consumer<double[]> work) {
    for (double[] plane : re) {
      work.accept(plane);
    }
    for (double[] plane : im) {
      work.accept(plane);
    }
  }

  boolean isComplex() {
    return im.length > 0;
  }

  int slots() {
    return re.length / terms;
  }

  /** A view of the slots in one of several equal groups. */
  Block group(int index, int groups) {
    int size = re.length / groups;
    return groups == 1
        ? this
        : new Block(
            planes,
            terms,
            Arrays.copyOfRange(re, index * size, (index + 1) * size),
            isComplex() ? Arrays.copyOfRange(im, index * size, (index + 1) * size) : NONE);
  }

  List<Block> groups(int groups) {
    return IntStream.range(0, groups).mapToObj(index -> group(index, groups)).toList();
  }

  /** Views of the real part and any imaginary part, which a real map never mixes. */
  List<Block> parts() {
    return isComplex()
        ? List.of(new Block(planes, terms, re, NONE), new Block(planes, terms, im, NONE))
        : List.of(this);
  }

  /** Overwrites this block with a sum of others, which is real if this one is. */
  void assign(List<Complex> weights, List<Block> blocks) {
    for (int i = 0; i < re.length; i++) {
      PlaneSum real = new PlaneSum(re[i]);
      PlaneSum imaginary = isComplex() ? new PlaneSum(im[i]) : real;
      for (int k = 0; k < blocks.size(); k++) {
        Complex weight = weights.get(k);
        Block block = blocks.get(k);
        real.add(weight.getReal(), block.re[i]);
        imaginary.add(weight.getImaginary(), block.re[i]);
        if (block.isComplex()) {
          real.add(-weight.getImaginary(), block.im[i]);
          imaginary.add(weight.getReal(), block.im[i]);
        }
      }
      real.finish();
      imaginary.finish();
    }
  }

  /** X → X + X†. */
  void addAdjoint() {
    for (double[] plane : re) {
      addTranspose(plane, 1);
    }
    for (double[] plane : im) {
      addTranspose(plane, -1);
    }
  }

  /**
   * Goes through a copy of each tile, since the rows of a plane compete for one set of the cache.
   */
  private void addTranspose(double[] plane, double sign) {
    int side = planes.side;
    int tile = Math.min(TILE, side);
    double[] sums = new double[tile * tile];
    for (int top = 0; top < side; top += tile) {
      int height = Math.min(tile, side - top);
      for (int left = 0; left <= top; left += tile) {
        int width = Math.min(tile, side - left);
        for (int x = 0; x < height; x++) {
          System.arraycopy(plane, (top + x) * side + left, sums, x * tile, width);
        }
        for (int y = 0; y < width; y++) {
          int row = (left + y) * side + top;
          for (int x = 0; x < height; x++) {
            double sum = sums[x * tile + y] + sign * plane[row + x];
            sums[x * tile + y] = sum;
            plane[row + x] = sign * sum;
          }
        }
        for (int x = 0; x < height; x++) {
          System.arraycopy(sums, x * tile, plane, (top + x) * side + left, width);
        }
      }
    }
    plane[planes.leaked()] *= 1 + sign;
  }

  /** An entry of the first slot; the level after the last is the leaked one. */
  Complex entry(int term, int x, int y) {
    int at = Math.min(planes.leaked(), x * planes.side + y);
    return (x == planes.side) != (y == planes.side)
        ? Complex.ZERO
        : new Complex(re[term][at], isComplex() ? im[term][at] : 0);
  }

  /** Sets an entry of a complex block's first slot, and its mirror image to the conjugate. */
  void setHermitian(int term, int x, int y, Complex value) {
    int side = planes.side;
    re[term][x * side + y] = value.getReal();
    re[term][y * side + x] = value.getReal();
    im[term][y * side + x] = -value.getImaginary();
    im[term][x * side + y] = x == y ? 0 : value.getImaginary();
  }
}

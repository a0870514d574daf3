package org.qtally.problem.internal;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;
import org.qtally.linalg.ComplexMatrix;
import org.qtally.linalg.internal.Phase;
import org.qtally.problem.SearchSpace;

/**
 * The start state of any preparation, as the engines see it. A change of basis makes its good part
 * the even superposition of the marked items, and its bad part that of the others. What is left is
 * a search space whose |s⟩ lies at another angle in the plane, so every engine can run it.
 *
 * @param good with {@code bad}, in proportion to sin²θ and cos²θ
 * @param movesWeights whether the marked share of I/N is sin²θ too, as if M were real
 * @param frame the unitary from the items to the physical levels, if they differ
 */
public record Tilt(DD good, DD bad, boolean movesWeights, Optional<Supplier<ComplexMatrix>> frame) {
  private static final AtomicReference<@Nullable Access> ACCESS = new AtomicReference<>();

  /** What {@link SearchSpace} keeps private. */
  public record Access(
      BiFunction<SearchSpace, Tilt, SearchSpace> attach,
      Function<SearchSpace, Optional<Tilt>> read) {}

  /** Called by {@link SearchSpace} as it loads. */
  public static void register(Access access) {
    ACCESS.compareAndSet(null, access);
  }

  /** Whether the space starts from anything but the even superposition of its items. */
  public static boolean isIn(SearchSpace space) {
    return Objects.requireNonNull(ACCESS.get()).read.apply(space).isPresent();
  }

  public static Tilt of(SearchSpace space) {
    return Objects.requireNonNull(ACCESS.get())
        .read
        .apply(space)
        .orElseGet(
            () ->
                new Tilt(
                    DD.of(space.markedCount()),
                    DD.of(space.size() - space.markedCount()),
                    true,
                    Optional.empty()));
  }

  /** A space that users meet only through {@code Register.space}. */
  public SearchSpace on(SearchSpace space) {
    return Objects.requireNonNull(ACCESS.get()).attach.apply(space, this);
  }

  /** The same at another angle. */
  public Tilt at(double theta) {
    return new Tilt(
        DD.ofSquare(StrictMath.sin(theta)),
        DD.ofSquare(StrictMath.cos(theta)),
        movesWeights,
        frame);
  }

  public DD total() {
    return good.add(bad);
  }

  /** a = sin²θ. */
  public double share() {
    return good.divide(total()).hi();
  }

  public double theta() {
    return StrictMath.atan2(Math.sqrt(good.hi()), Math.sqrt(bad.hi()));
  }

  /** θ to 32 digits, by one step of Newton's method. */
  public DD exactTheta() {
    DD rough = DD.of(theta());
    Phase at = Phase.ofRadians(rough);
    return rough.add(
        good.sqrt()
            .multiply(at.cos())
            .subtract(bad.sqrt().multiply(at.sin()))
            .divide(total().sqrt()));
  }

  public boolean hasPlane() {
    return !good.isZero() && !bad.isZero();
  }

  /** N times the marked share of I/N. */
  public DD marked(SearchSpace space) {
    return movesWeights && isIn(space)
        ? good.divide(total()).multiply(DD.of(space.size()))
        : DD.of(space.markedCount());
  }
}

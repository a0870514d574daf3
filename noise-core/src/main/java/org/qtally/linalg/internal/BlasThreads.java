package org.qtally.linalg.internal;

import org.bytedeco.openblas.global.openblas;

/**
 * Keeps BLAS on one thread while many runs share the cores. That also fixes the order of its sums.
 * It loads no native library by itself.
 */
public final class BlasThreads {
  private static int holders;
  // What BLAS had before we limited it; 0 while we have not.
  private static int usual;

  private BlasThreads() {}

  /** One thread, until {@link #release} has been called as often as this. */
  public static synchronized void hold() {
    holders++;
  }

  public static synchronized void release() {
    if (--holders == 0 && usual > 0) {
      openblas.blas_set_num_threads(usual);
      usual = 0;
    }
  }

  /** Called before each native call. */
  static synchronized void apply() {
    if (holders > 0 && usual == 0) {
      // Negative if nothing has set it.
      int set = openblas.blas_get_num_threads();
      usual = set > 0 ? set : Runtime.getRuntime().availableProcessors();
      openblas.blas_set_num_threads(1);
    }
  }
}

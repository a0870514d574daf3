package org.qtally.figure.internal;

/** What a figure shows. */
public abstract class Subject {
  /**
   * Half a point for each, in one journal column. Finer detail is merged so as to keep its peaks.
   */
  static final int COLUMNS = 400;

  static final int MOST_CURVES = 16;

  Subject() {}

  public abstract String title();

  /** Refuses a kind of axis that makes no sense. */
  public void requireAxis(boolean horizontal, boolean log) {}

  abstract Scene scene(View view);
}

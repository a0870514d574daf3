package org.qtally.export.internal;

/** What an export has to say, when it was called from Java and has no result to say it with. */
public final class Notes {
  private Notes() {}

  public static void print(String note) {
    System.err.println("note: " + note);
  }
}

package org.qtally.cluster.internal;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** The main class of qtally-spark.jar: the command, with sweeps on spark-submit's master. */
public final class Submit {
  private Submit() {}

  public static void main(String[] args) throws ReflectiveOperationException {
    List<String> words = new ArrayList<>(List.of(args));
    String master = System.getProperty("spark.master");
    if (master != null
        && words.indexOf("sweep") == 0
        && words.stream()
            .noneMatch(word -> word.equals("--spark") || word.startsWith("--spark="))) {
      words.add(1, "--spark=" + master);
    }
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    // By name, as the java launcher calls it, so that the command needs no public class.
    Method command = Class.forName("org.qtally.cli.Main").getMethod("main", String[].class);
    command.setAccessible(true);
    command.invoke(null, (Object) words.toArray(String[]::new));
  }
}

package org.qtally.catalogue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.qtally.internal.Require;
import org.qtally.internal.TextForm;
import org.qtally.noise.NoiseFamily;
import org.qtally.noise.NoiseModel;
import org.qtally.provenance.internal.JavaSource;
import org.qtally.provenance.internal.Origin;

/** This class reads a noise family from text forms that have * for each unknown strength. */
final class NoiseFamilyParser {
  private static final String UNKNOWN = "*";

  private NoiseFamilyParser() {}

  static NoiseFamily parse(List<String> texts) {
    List<String> names = new ArrayList<>();
    for (String text : texts) {
      for (Map.Entry<String, String> setting : TextForm.split(text).entrySet()) {
        if (setting.getValue().equals(UNKNOWN)) {
          names.add(TextForm.name(text) + "." + setting.getKey());
        }
      }
    }
    if (names.isEmpty()) {
      throw Require.refusal("a family", "given * for a strength, as in depolarizing:p=*", texts);
    }
    return Origin.attach(
        NoiseFamily.of(names, strengths -> models(texts, strengths)),
        JavaSource.call("Noise.family", texts.stream().map(JavaSource::of).toArray(String[]::new)));
  }

  private static List<NoiseModel> models(List<String> texts, double[] strengths) {
    List<NoiseModel> models = new ArrayList<>();
    int next = 0;
    for (String text : texts) {
      StringJoiner filled = new StringJoiner(",", TextForm.name(text) + ":", "");
      for (String setting : text.substring(text.indexOf(':') + 1).split(",", -1)) {
        String[] sides = setting.split("=", 2);
        boolean unknown = sides.length == 2 && sides[1].strip().equals(UNKNOWN);
        filled.add(unknown ? sides[0] + "=" + strengths[next++] : setting);
      }
      models.add(NoiseModelParser.parse(filled.toString()));
    }
    return models;
  }
}

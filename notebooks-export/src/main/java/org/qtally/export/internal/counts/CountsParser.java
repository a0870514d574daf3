package org.qtally.export.internal.counts;

import java.util.List;
import java.util.Optional;
import org.qtally.export.internal.counts.container.DataFile;
import org.qtally.export.internal.counts.container.DelimitedText;
import org.qtally.export.internal.counts.container.DelimitedText.Header;
import org.qtally.export.internal.counts.container.JsonValue;
import org.qtally.internal.Text;

/** This class finds the wanted result in an opened file, and collects its rows. */
public final class CountsParser {
  private CountsParser() {}

  /** Returns the rows of the result that the options select, for t counting qubits. */
  public static RawCounts parse(DataFile file, int t, CountsReadOptions options) {
    return ColumnRoles.rawCounts(result(file, t, options), t, options);
  }

  private static ResultTable result(DataFile file, int t, CountsReadOptions options) {
    List<DelimitedText> sheets = file.sheets();
    DelimitedText sheet =
        sheets.size() == 1
            ? sheets.get(0)
            : ResultSelector.select(sheets, DelimitedText::name, options.result());
    Optional<Header> header =
        file.startsAsJsonObject() ? Optional.empty() : TextResults.header(sheet, options);
    Optional<JsonValue> json = header.isEmpty() ? file.json() : Optional.empty();
    if (json.isPresent()) {
      return JsonResults.select(json.get(), options);
    }
    ResultTable result = TextResults.read(sheet, header, t, options);
    result.selected = sheets.size() > 1 || sheet.name().equals(options.result());
    result.mayHaveNumberedHeader = file.format() != DataFile.Format.NUMPY;
    result.place =
        switch (file.format()) {
          case TEXT -> "";
          case WORKBOOK -> " in sheet " + Text.quoted(sheet.name());
          case NUMPY -> " in a NumPy array";
        };
    return result;
  }
}

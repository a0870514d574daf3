package org.qtally.export.internal.counts.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.qtally.export.internal.InputBytes;
import org.qtally.internal.Require;

/** This class reads the sheets of an .xlsx workbook. A formula gives the value saved with it. */
final class WorkbookSheets {
  private static final int MOST_ROWS = 1 << 20;
  private static final Pattern ZERO_PADDING = Pattern.compile("0{2,64}");
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  // A sheet ends at column XFD. The library would make room for every column up to a later one.
  private static final Pattern FAR_COLUMN = Pattern.compile("\\sr=[\"'][A-Za-z]{4}");

  private WorkbookSheets() {}

  /** Returns the sheets that are not blank. Each row keeps its number as its line. */
  static List<DelimitedText> read(byte[] bytes) {
    requireWorkbook(bytes);
    List<DelimitedText> sheets = new ArrayList<>();
    try (ReadableWorkbook workbook =
        new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, false))) {
      long characters = 0;
      for (Sheet sheet : workbook.getSheets().toList()) {
        DelimitedText text = text(sheet);
        characters += text.text().length();
        InputBytes.requireSize("the text of the cells", characters);
        if (text.text().chars().anyMatch(c -> c != ',' && !Character.isWhitespace(c))) {
          sheets.add(text);
        }
      }
    } catch (IOException | RuntimeException e) {
      // The library reports damage with exceptions of many kinds, whose messages may quote bytes.
      if (String.valueOf(e.getMessage()).startsWith("the text of the cells")) {
        throw new IllegalArgumentException(e.getMessage(), e);
      }
      throw damaged(e);
    }
    if (sheets.isEmpty()) {
      throw Require.refusal("a workbook", "filled in on at least one sheet", "only blank ones");
    }
    return sheets;
  }

  /**
   * Unpacks every part once and keeps none, since the sizes that an archive states may be false.
   */
  private static void requireWorkbook(byte[] bytes) {
    boolean workbook = false;
    long size = 0;

    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        workbook |= entry.getName().matches("(?i).*workbook[^/]*\\.xml");
        if (entry.getMethod() != ZipEntry.STORED && entry.getMethod() != ZipEntry.DEFLATED) {
          throw new IOException("a workbook's parts are stored or deflated");
        }
        CRC32 checksum = new CRC32();
        try (InputStream part = new CheckedInputStream(zip.getInputStream(entry), checksum)) {
          byte[] content = InputBytes.read("the unpacked workbook", part);
          size += content.length;
          InputBytes.requireSize("the unpacked workbook", size);
          if (entry.getName().contains("worksheets/")
              && FAR_COLUMN.matcher(new String(content, ISO_8859_1)).find()) {
            throw new IOException("a cell lies beyond the last column");
          }
        }
        // The library does not check this, and a changed digit would pass for a count.
        if (checksum.getValue() != entry.getCrc()) {
          throw new IOException("a part has the wrong checksum");
        }
      }
    } catch (IOException e) {
      throw damaged(e);
    }
    if (!workbook) {
      throw Require.refusal(
          "a zip archive",
          "an .xlsx workbook",
          "another kind, such as .npz, .ods or .zip; unpack it, or save it as .xlsx or CSV");
    }
  }

  private static IllegalArgumentException damaged(Exception cause) {
    return new IllegalArgumentException(
        "a workbook must be a whole .xlsx file, got one that is cut short or damaged", cause);
  }

  private static DelimitedText text(Sheet sheet) throws IOException {
    DelimitedText.Writer writer = new DelimitedText.Writer();
    int written = 0;
    try (Stream<Row> rows = sheet.openStream()) {
      for (Iterator<Row> each = rows.iterator(); each.hasNext(); written++) {
        Row row = each.next();
        for (; written < Math.min(row.getRowNum(), MOST_ROWS) - 1; written++) {
          writer.add("", true);
        }
        int width = Math.max(1, row.getCellCount());
        for (int i = 0; i < width; i++) {
          writer.add(row.getOptionalCell(i).map(WorkbookSheets::text).orElse(""), i == width - 1);
        }
      }
    }
    return writer.build(sheet.getName());
  }

  private static String text(Cell cell) {
    String text = cell.getText();
    if (text.isEmpty() && cell.getFormula() != null) {
      return "=" + cell.getFormula();
    }
    if (cell.getType() == CellType.ERROR) {
      return Objects.requireNonNullElse(cell.getRawValue(), "#ERROR");
    }
    // The format 0000 shows the number 11 as the bit string 0011.
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    return ZERO_PADDING.matcher(format).matches() && DIGITS.matcher(text).matches()
        ? "0".repeat(Math.max(0, format.length() - text.length())) + text
        : text;
  }
}

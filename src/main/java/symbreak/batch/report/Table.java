package symbreak.batch.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import symbreak.batch.store.Text;

/** A table of a report, for the terminal and the page alike. Its first column names the rows. */
record Table(String title, List<String> columns, List<List<String>> rows) {

  Table(String title, List<String> columns) {
    this(title, columns, new ArrayList<>());
  }

  void add(String name, List<?> cells) {
    rows.add(Stream.concat(Stream.of(name), cells.stream().map(String::valueOf)).toList());
  }

  String text() {
    List<List<String>> lines = Stream.concat(Stream.of(columns), rows.stream()).toList();
    int[] widths = new int[columns.size()];
    for (List<String> line : lines) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], line.get(i).length());
      }
    }
    StringBuilder text = new StringBuilder(title).append('\n');
    for (List<String> line : lines) {
      StringBuilder row = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String cell = Text.printable(line.get(i));
        String padding = " ".repeat(widths[i] - cell.length());
        row.append("  ").append(i == 0 ? cell + padding : padding + cell);
      }
      text.append(row.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}

package symbreak.batch.report;

import java.util.List;
import java.util.stream.Collectors;
import symbreak.batch.store.Text;

/** A report's tables as LaTeX that needs no package. */
final class Latex {
  private Latex() {}

  static String of(List<String> notes, List<Table> tables) {
    StringBuilder text = new StringBuilder();
    notes.forEach(note -> text.append("% ").append(Text.printable(note)).append('\n'));
    for (Table table : tables) {
      text.append("\n\\begin{table}\n\\centering\n\\caption{" + escaped(table.title()) + "}\n");
      text.append("\\begin{tabular}{l" + "r".repeat(table.columns().size() - 1) + "}\n");
      text.append("\\hline\n" + line(table.columns()) + "\\hline\n");
      table.rows().forEach(row -> text.append(line(row)));
      text.append("\\hline\n\\end{tabular}\n\\end{table}\n");
    }
    return text.toString();
  }

  /** After the end of a row, a bracket or a star would be read as part of that. */
  private static String line(List<String> cells) {
    String line = cells.stream().map(Latex::escaped).collect(Collectors.joining(" & "));
    return (line.matches("\\s*[\\[*].*") ? "{}" : "") + line + " \\\\\n";
  }

  private static String escaped(String text) {
    StringBuilder out = new StringBuilder();
    for (char c : Text.printable(text).toCharArray()) {
      out.append(
          switch (c) {
            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + c;
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            default -> String.valueOf(c);
          });
    }
    return out.toString();
  }
}

package symbreak.batch.report;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import symbreak.batch.store.Text;

/** The page's two plots as SVG files that stand alone. Times are on a logarithmic scale. */
final class Plots {
  private static final int MARGIN = 60;
  private static final int SIDE = 360;
  private static final int LEGEND = 190;
  private static final double SHORTEST_SECONDS = 0.01;

  /** Okabe and Ito's, which the colour-blind can tell apart. The dashes are for print. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  private static final List<String> DASHES = List.of("none", "6 3", "2 2", "8 3 2 3");

  private final Comparison comparison;
  private final double limit;

  Plots(Comparison comparison, double limit) {
    this.comparison = comparison;
    this.limit = Math.max(limit, 10 * SHORTEST_SECONDS);
  }

  /** For each time, the files that each configuration has solved by then. */
  String cactus() {
    int files = Math.max(1, comparison.rows().size());
    StringBuilder body = new StringBuilder(timeAxis(false));
    for (int count = 0; count <= files; count += (files + 4) / 5) {
      body.append(label(MARGIN - 6, y((double) count / files) + 4, "end", Integer.toString(count)));
    }
    for (int config = 0; config < comparison.names().size(); config++) {
      double[] times =
          Arrays.stream(comparison.times(config)).filter(Double::isFinite).sorted().toArray();
      StringBuilder steps = new StringBuilder(format("M%d %.1f", MARGIN, y(0)));
      for (int i = 0; i < times.length; i++) {
        steps.append(format("H%.1fV%.1f", x(share(times[i])), y((i + 1.0) / files)));
      }
      int row = MARGIN + 10 + 18 * config;
      steps.append(format("H%.1fM%d %dh24", x(1), MARGIN + SIDE + 12, row));
      body.append(
          format(
              "<path d='%s' fill='none' stroke='%s' stroke-width='1.5' stroke-dasharray='%s'/>\n",
              steps, COLOURS.get(config % COLOURS.size()), DASHES.get(config % DASHES.size())));
      body.append(label(MARGIN + SIDE + 42, row + 4, "start", comparison.names().get(config)));
    }
    return document(LEGEND, "seconds", "files solved", body);
  }

  /** A point for each file. One that was not solved lies at the limit. */
  String scatter(int across, int up) {
    StringBuilder body = new StringBuilder(timeAxis(false) + timeAxis(true));
    body.append(format("<path d='M%.1f %.1fL%.1f %.1f' stroke='#999'/>\n", x(0), y(0), x(1), y(1)));
    double[] xs = comparison.times(across);
    double[] ys = comparison.times(up);
    for (int file = 0; file < xs.length; file++) {
      body.append(
          format(
              "<circle cx='%.1f' cy='%.1f' r='2.5' fill='%s' fill-opacity='0.6'/>\n",
              x(share(xs[file])), y(share(ys[file])), COLOURS.get(0)));
    }
    return document(
        20,
        comparison.names().get(across) + ", seconds",
        comparison.names().get(up) + ", seconds",
        body);
  }

  private String timeAxis(boolean upright) {
    StringBuilder ticks = new StringBuilder();
    for (BigDecimal time = BigDecimal.valueOf(SHORTEST_SECONDS);
        time.doubleValue() <= limit;
        time = time.movePointRight(1)) {
      double share = share(time.doubleValue());
      String text = time.toPlainString();
      ticks.append(
          upright
              ? label(MARGIN - 6, y(share) + 4, "end", text)
              : label(x(share), y(0) + 16, "middle", text));
      ticks.append(
          upright
              ? format("<path d='M%d %.1fh%d' stroke='#ddd'/>\n", MARGIN, y(share), SIDE)
              : format("<path d='M%.1f %dv%d' stroke='#ddd'/>\n", x(share), MARGIN, SIDE));
    }
    return ticks.toString();
  }

  private static String document(int right, String across, String up, CharSequence body) {
    return format(
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 40 %1$d %2$d' font-family='sans-serif' font-size='12'>\n",
            MARGIN + SIDE + right, MARGIN + SIDE + 10)
        + body
        + format(
            "<rect x='%d' y='%1$d' width='%d' height='%2$d' fill='none' stroke='black'/>\n",
            MARGIN, SIDE)
        + label(x(0.5), y(0) + 38, "middle", across)
        + "<g transform='rotate(-90)'>"
        + label(-y(0.5), 16, "middle", up)
        + "</g>\n</svg>\n";
  }

  private static String label(double x, double y, String anchor, String text) {
    String escaped =
        Text.printable(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    return format("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>\n", x, y, anchor, escaped);
  }

  /** From 0 at the start of a time axis to 1 at its end. */
  private double share(double seconds) {
    return Math.log(Math.max(SHORTEST_SECONDS, Math.min(limit, seconds)) / SHORTEST_SECONDS)
        / Math.log(limit / SHORTEST_SECONDS);
  }

  private static double x(double share) {
    return MARGIN + SIDE * share;
  }

  private static double y(double share) {
    return MARGIN + SIDE * (1 - share);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}

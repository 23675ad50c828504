package symbreak.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import symbreak.algebra.automorphism.GraphFormat;
import symbreak.cli.options.IdleFlags;
import symbreak.cli.options.UsageException;
import symbreak.format.smtlib.reading.Input;
import symbreak.symmetry.breaking.Analysis;
import symbreak.symmetry.detect.Description;

@Command(
    name = "detect",
    mixinStandardHelpOptions = true,
    description = "Print the symmetries of the input: their structure, generators and orbits.")
final class DetectCommand extends AnalysisCommand {
  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Option(
      names = "--graph",
      description = "FILE is a coloured graph in the DIMACS format of bliss.")
  boolean graph;

  @Option(
      names = "--export-graph",
      paramLabel = "OUT",
      description = "Also write the formula's coloured graph, as --graph reads it.")
  @Nullable Path exported;

  @Override
  void run(OutputStream out) throws IOException {
    IdleFlags.ofDetection(flags, "detect");
    Description description = graph ? describeGraph() : describeFormula();
    Writer writer = new OutputStreamWriter(out, UTF_8);
    if (json) {
      writeJson(description, writer);
    } else {
      writeText(description, writer);
    }
    writer.flush();
  }

  private Description describeGraph() throws IOException {
    if (exported != null || query != null) {
      String option = query == null ? "--export-graph" : "--query";
      throw new UsageException(option + " needs a formula, but --graph says FILE is a graph");
    }
    if (stats) {
      IdleFlags.warn("--stats", "there are none for --graph");
    }
    try (var input = Input.open(file)) {
      return Description.of(
          GraphFormat.read(input, Input.displayName(file)), flags.options().budget());
    }
  }

  private Description describeFormula() throws IOException {
    Analysis analysis = analyse(read());
    if (exported != null) {
      GraphFormat.write(analysis.graph(), exported);
    }
    Description description = analysis.describe();
    String reason = analysis.statistics().get("no-predicates");
    if (reason != null && !stats) {
      System.err.writeBytes(("symbreak: " + reason + "\n").getBytes(StandardCharsets.ISO_8859_1));
    }
    return description;
  }

  private static void writeText(Description description, Writer out) throws IOException {
    out.write(
        description.complete()
            ? "group order: " + description.order() + "\n"
            : "group order: at least " + description.order() + " (--budget ended the search)\n");
    writeSection("structure", description.findings(), out);
    writeSection("generators", description.generators(), out);
    writeSection(
        "orbits",
        description.orbits().stream().map(orbit -> "{" + String.join(" ", orbit) + "}").toList(),
        out);
  }

  private static void writeSection(String title, List<String> lines, Writer out)
      throws IOException {
    if (!lines.isEmpty()) {
      out.write(title + ":\n  " + String.join("\n  ", lines) + "\n");
    }
  }

  private static void writeJson(Description description, Writer out) throws IOException {
    JsonWriter json = new JsonWriter(out);
    json.setIndent("  ");
    json.beginObject();
    json.name("groupOrder").value(description.order().toString());
    json.name("complete").value(description.complete());
    writeArray(description.findings(), json.name("structure"));
    writeArray(description.generators(), json.name("generators"));
    json.name("orbits").beginArray();
    for (List<String> orbit : description.orbits()) {
      writeArray(orbit, json);
    }
    json.endArray().endObject();
    out.write('\n');
  }

  private static void writeArray(List<String> values, JsonWriter json) throws IOException {
    json.beginArray();
    for (String value : values) {
      json.value(value);
    }
    json.endArray();
  }
}

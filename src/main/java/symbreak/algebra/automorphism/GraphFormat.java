package symbreak.algebra.automorphism;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The DIMACS graph format of bliss: {@code p edge VERTICES EDGES}, then lines {@code n VERTEX
 * COLOUR} and {@code e VERTEX VERTEX}. Vertices count from 1, the default colour is 0, and lines
 * that start with {@code c} are comments.
 */
public final class GraphFormat {
  private GraphFormat() {}

  /** Reads a file. A malformed one gives an exception that names the file and the line. */
  public static ColouredGraph read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString());
    }
  }

  /** Reads a stream, which errors call by the given name. */
  public static ColouredGraph read(InputStream in, String name) throws IOException {
    return new Parser(name)
        .parse(new BufferedReader(new InputStreamReader(in, StandardCharsets.ISO_8859_1)));
  }

  public static void write(ColouredGraph graph, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      write(graph, out);
    }
  }

  public static void write(ColouredGraph graph, OutputStream stream) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.ISO_8859_1));
    out.write("p edge " + graph.vertexCount() + " " + graph.edgeCount() + "\n");
    for (int v = 0; v < graph.vertexCount(); v++) {
      out.write("n " + (v + 1) + " " + graph.colours[v] + "\n");
    }
    for (int v = 0; v < graph.vertexCount(); v++) {
      if (graph.loops.get(v)) {
        out.write("e " + (v + 1) + " " + (v + 1) + "\n");
      }
      for (int i = graph.offsets[v]; i < graph.offsets[v + 1]; i++) {
        if (v < graph.neighbours[i]) {
          out.write("e " + (v + 1) + " " + (graph.neighbours[i] + 1) + "\n");
        }
      }
    }
    out.flush();
  }

  private static final class Parser {
    private static final String HEADER = "'p edge VERTICES EDGES'";

    /** More would overflow the arrays' indices. */
    private static final int MOST = 500_000_000;

    private final String name;
    private final ColouredGraph.Builder builder = new ColouredGraph.Builder();
    private String line = "";
    private int lineNumber;
    private int column;
    private int declaredEdges = -1;
    private long edges;

    Parser(String name) {
      this.name = name;
    }

    ColouredGraph parse(BufferedReader in) throws IOException {
      for (String next = in.readLine(); next != null; next = in.readLine()) {
        line = next;
        lineNumber++;
        column = 0;
        String kind = word();
        if (!kind.isEmpty() && !kind.startsWith("c")) {
          parseLine(kind);
        }
      }
      if (declaredEdges < 0) {
        throw new IOException(name + ": not a graph: there is no line " + HEADER);
      }
      if (edges != declaredEdges) {
        throw error("the header announces " + declaredEdges + " edges, but there are " + edges);
      }
      return builder.build();
    }

    private void parseLine(String kind) throws IOException {
      if (declaredEdges < 0) {
        if (!kind.equals("p") || !word().equals("edge")) {
          throw error("expected " + HEADER);
        }
        int vertices = number("a vertex count", 0, MOST);
        declaredEdges = number("an edge count", 0, MOST);
        for (int v = 0; v < vertices; v++) {
          builder.addVertex(0);
        }
      } else if (kind.equals("n")) {
        builder.recolour(vertex(), number("a colour", 0, Integer.MAX_VALUE));
      } else if (kind.equals("e")) {
        builder.addEdge(vertex(), vertex());
        edges++;
      } else {
        throw error("expected 'n VERTEX COLOUR' or 'e VERTEX VERTEX'");
      }
      if (!word().isEmpty()) {
        throw error("expected the end of the line");
      }
    }

    private int vertex() throws IOException {
      return number("a vertex", 1, builder.vertexCount()) - 1;
    }

    private int number(String what, int least, int most) throws IOException {
      int value;
      try {
        value = Integer.parseInt(word());
      } catch (NumberFormatException e) {
        value = -1;
      }
      if (value < least || value > most) {
        throw error("expected " + what + " from " + least + " to " + most);
      }
      return value;
    }

    /** The next word of the line, or the empty string at its end. */
    private String word() {
      while (column < line.length() && line.charAt(column) <= ' ') {
        column++;
      }
      int from = column;
      while (column < line.length() && line.charAt(column) > ' ') {
        column++;
      }
      return line.substring(from, column);
    }

    private IOException error(String message) {
      return new IOException(name + ":" + lineNumber + ": " + message);
    }
  }
}

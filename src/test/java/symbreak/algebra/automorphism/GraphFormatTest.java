package symbreak.algebra.automorphism;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphFormatTest {
  @Test
  void aWrittenGraphReadsBack(@TempDir Path folder) throws IOException {
    ColouredGraph graph = Graphs.random(30, 200, 4, new Random(1));
    GraphFormat.write(graph, folder.resolve("graph"));
    ColouredGraph copy = GraphFormat.read(folder.resolve("graph"));
    assertEquals(graph.vertexCount(), copy.vertexCount());
    for (int v = 0; v < graph.vertexCount(); v++) {
      assertEquals(graph.colours[v], copy.colours[v]);
      assertEquals(Oracle.neighbours(graph, v), Oracle.neighbours(copy, v));
    }
  }

  @Test
  void commentsBlanksAndRepeatedEdgesAreTolerated() throws IOException {
    ColouredGraph graph = read("c hello\r\n\r\np  edge 3 3\r\ne 1\t2\nn 3 7 \nc\ne 2 1\ne 3 3");
    assertEquals("p edge 3 2\nn 1 0\nn 2 0\nn 3 7\ne 1 2\ne 3 3\n", Oracle.text(graph));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          c nothing             | g: not a graph: there is no line 'p edge VERTICES EDGES'
          p cnf 2 1             | g:1: expected 'p edge VERTICES EDGES'
          p edge 99999999999 0  | g:1: expected a vertex count from 0 to 500000000
          p edge 2 1;e 1 3      | g:2: expected a vertex from 1 to 2
          p edge 2 1;e 0 1      | g:2: expected a vertex from 1 to 2
          p edge 2 1;e 1        | g:2: expected a vertex from 1 to 2
          p edge 2 1;e 1 2 5    | g:2: expected the end of the line
          p edge 2 0;n 1 -4     | g:2: expected a colour from 0 to 2147483647
          p edge 2 0;p edge 2 0 | g:2: expected 'n VERTEX COLOUR' or 'e VERTEX VERTEX'
          p edge 2 2;e 1 2      | g:2: the header announces 2 edges, but there are 1
          """)
  void errorsNameTheLineAndTheCause(String lines, String message) {
    assertEquals(
        message,
        assertThrows(IOException.class, () -> read(lines.replace(';', '\n'))).getMessage());
  }

  private static ColouredGraph read(String text) throws IOException {
    return GraphFormat.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "g");
  }
}

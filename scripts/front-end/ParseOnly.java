import java.io.IOException;
import symbreak.format.smtlib.Script;

/** Reads a script into the term DAG and prints the number of terms. */
final class ParseOnly {
  public static void main(String[] arguments) throws IOException {
    System.out.println(Script.read(arguments[0]).query().terms().size());
  }
}

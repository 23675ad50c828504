package symbreak.cli.standin;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import symbreak.cli.standin.Invocation.Kind;

/** z3's command line. */
public final class Z3Arguments {
  private static final List<String> INFORMATION =
      List.of(
          "h",
          "?",
          "help",
          "version",
          "p",
          "pd",
          "pm",
          "pp",
          "pmmd",
          "tactics",
          "tacticsmd",
          "simplifiers",
          "probes");

  /** Each is a flag or a file's extension. z3 5 reads the last five as TPTP. */
  private static final List<String> OTHER_FORMATS =
      List.of(
          "dl", "datalog", "wcnf", "opb", "lp", "log", "drat", "tptp", "p", "fof", "tff", "thf");

  private static final List<String> EMBEDDED_FLAGS =
      List.of("in", "smt2", "st", "model", "nw", "T", "t", "v", "memory");
  private static final Map<String, String> VALUE_LABELS =
      Map.of("-T", "timeout", "-t", "timeout", "-v", "level", "-memory", "val");

  private final List<String> flags = new ArrayList<>();
  private final List<String> files = new ArrayList<>();
  private final List<String> names = new ArrayList<>();

  public Z3Arguments(List<String> arguments) {
    for (int i = 0; i < arguments.size(); i++) {
      String word = arguments.get(i);
      if (word.equals("--")) {
        files.add(String.join(" ", arguments.subList(i + 1, arguments.size())));
        break;
      }
      if (word.startsWith("-")) {
        readFlag(word.startsWith("--") ? word.substring(1) : word, word);
      } else if (word.contains("=")) {
        flags.add(withUsualName(word));
      } else {
        files.add(word);
      }
    }
  }

  /** z3 ignores case and a leading colon in a parameter's name, and takes either separator. */
  private static String withUsualName(String parameter) {
    int equals = parameter.indexOf('=');
    String name = parameter.substring(parameter.startsWith(":") ? 1 : 0, equals);
    return name.toLowerCase(Locale.ROOT).replace('-', '_') + parameter.substring(equals);
  }

  /** z3 takes its flags with one dash or two. */
  private void readFlag(String flag, String spelling) {
    String name = nameOf(flag);
    names.add(name);
    if (flag.startsWith("-file:")) {
      files.add(flag.substring("-file:".length()));
    } else if (!name.equals("in") && !name.equals("dimacs")) {
      flags.add(EMBEDDED_FLAGS.contains(name) ? flag : spelling);
    }
  }

  private static String nameOf(String flag) {
    return flag.substring(1, flag.contains(":") ? flag.indexOf(':') : flag.length());
  }

  public Invocation invocation() {
    List<String> piped = new ArrayList<>(flags);
    piped.add("-in");
    return new Invocation(kind(), piped, files.isEmpty() ? "-" : files.get(0));
  }

  private Kind kind() {
    for (String name : names) {
      if (INFORMATION.contains(name) || OTHER_FORMATS.contains(name)) {
        return Kind.OTHER;
      }
    }
    if (files.size() != (names.contains("in") ? 0 : 1)
        || (!files.isEmpty() && !Invocation.isReadable(files.get(0)))) {
      return Kind.OTHER;
    }
    if (names.contains("dimacs") || names.contains("smt2") || files.isEmpty()) {
      return names.lastIndexOf("dimacs") > names.lastIndexOf("smt2") ? Kind.DIMACS : Kind.SMT_LIB;
    }
    String extension = files.get(0).substring(files.get(0).lastIndexOf('.') + 1);
    if (extension.equals("cnf") || extension.equals("dimacs")) {
      return Kind.DIMACS;
    }
    return OTHER_FORMATS.contains(extension) ? Kind.OTHER : Kind.SMT_LIB;
  }

  boolean asksVersion() {
    return names.contains("version");
  }

  boolean asksHelp() {
    return names.contains("h") || names.contains("?") || names.contains("help");
  }

  /** z3's own words for what is wrong with the command line, if the embedded Z3 is to serve it. */
  String mistake() {
    for (String flag : flags) {
      if (flag.startsWith("-") && !EMBEDDED_FLAGS.contains(nameOf(flag))) {
        return "invalid command line option: " + flag;
      }
      if (VALUE_LABELS.containsKey(flag)) {
        return "option argument (" + flag + ":" + VALUE_LABELS.get(flag) + ") is missing.";
      }
    }
    if (names.contains("in")) {
      return files.isEmpty() ? "" : "using standard input to read formula.";
    }
    if (files.size() != 1) {
      return files.isEmpty()
          ? "input file was not specified."
          : "input file was already specified.";
    }
    boolean foreign = kind() == Kind.OTHER && Invocation.isReadable(files.get(0));
    return foreign ? "this input format needs a real z3 on PATH." : "";
  }
}

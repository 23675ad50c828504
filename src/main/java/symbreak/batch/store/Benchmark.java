package symbreak.batch.store;

import java.util.List;

/**
 * One input file.
 *
 * @param file its name in results: the path from the swept folder, that folder's name included
 * @param sha256 of its bytes as stored; empty if it could not be read
 * @param expected for each query its {@code :status}: sat, unsat or unknown
 * @param problem why it cannot be run; empty if it can
 */
public record Benchmark(
    String file, String path, String sha256, String logic, List<String> expected, String problem) {

  /** In the SMT-LIB library's layout {@code LOGIC/FAMILY}; otherwise the file's folder. */
  public String family() {
    List<String> parts = List.of(file.split("/", -1));
    List<String> folders = parts.subList(0, parts.size() - 1);
    int start = folders.indexOf(logic);
    return String.join(
        "/", start < 0 ? folders : folders.subList(start, Math.min(start + 2, folders.size())));
  }
}

package symbreak.batch.cubes;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;
import symbreak.batch.cluster.JobRounds;
import symbreak.batch.store.Json;
import symbreak.batch.store.Plan;
import symbreak.batch.store.ResultLog;
import symbreak.batch.store.SweepFolder;
import symbreak.batch.store.Text;
import symbreak.engine.process.Status;
import symbreak.format.smtlib.Checks;
import symbreak.portfolio.cubes.ProgressLine;
import symbreak.symmetry.orbits.Cube;

/**
 * The folder of a durable run: a copy of the input, its cubes, and logs of their answers as a sweep
 * keeps them. A cube is refuted only if a whole record says so, and names these very cubes.
 */
public final class CubeFolder {
  /**
   * What a folder is for.
   *
   * @param input the digest of the decoded input
   * @param query the number of the script's check, or 0 for its only one
   * @param options those that chose the cubes
   * @param symmetric as in {@link Cube}
   */
  record Contents(
      int format,
      String input,
      int query,
      List<String> options,
      boolean symmetric,
      List<List<String>> cubes)
      implements Json.Stored {
    Contents {
      Objects.requireNonNull(input);
      options = List.copyOf(options);
      cubes = cubes.stream().map(List::copyOf).toList();
    }
  }

  /**
   * The answer for one cube.
   *
   * @param cubes the digest of the list in which it has its number
   * @param model after sat, its {@link CubeFile#model}
   */
  record Entry(int format, String cubes, int cube, String answer, double seconds, String model)
      implements Json.Stored {
    Entry {
      Objects.requireNonNull(cubes);
      Objects.requireNonNull(model);
      Objects.requireNonNull(Status.in(answer));
    }
  }

  /** What the logs say so far. */
  public record Standing(int cubes, BitSet refuted, BitSet givenUp, Optional<String> model)
      implements JobRounds.State {
    public Status status() {
      return model.isPresent()
          ? Status.SAT
          : refuted.cardinality() == cubes ? Status.UNSAT : Status.UNKNOWN;
    }

    @Override
    public boolean isMoot() {
      return model.isPresent();
    }

    @Override
    public void showOn(ProgressLine line) {
      line.show(
          refuted.cardinality(),
          cubes - refuted.cardinality(),
          (double) refuted.cardinality() / cubes);
    }

    @Override
    public boolean isDecided() {
      return status() != Status.UNKNOWN;
    }

    @Override
    public List<Integer> open(boolean lostOnly) {
      return IntStream.range(0, cubes)
          .filter(cube -> !refuted.get(cube) && !(lostOnly && givenUp.get(cube)))
          .boxed()
          .toList();
    }
  }

  private final SweepFolder layout;
  private final Contents contents;
  private final String digest;
  private final Set<String> warned = new HashSet<>();

  /**
   * What the user asks of a folder.
   *
   * @param input decoded, one char per byte
   * @param query as in {@link Contents}
   * @param options those given that choose the cubes; with none, any cubes of the query will do
   */
  public record Request(String input, int query, List<String> options) {}

  /** Opens a folder that {@link #fill} has filled. */
  CubeFolder(SweepFolder layout) throws IOException {
    this.layout = layout;
    contents = Json.read(layout.cubesFile(), Contents.class);
    digest = DigestUtils.sha256Hex(Json.line(contents));
  }

  /** Whether a folder has yet to be filled. Throws if it is something else's. */
  public static boolean isEmpty(SweepFolder layout) throws IOException {
    if (Files.exists(layout.cubesFile())) {
      return false;
    }
    if (layout.holdsResults()) {
      throw new IOException(
          layout.root() + " holds results of something else; choose another --out");
    }
    return true;
  }

  /** Stores all cubes of a query at once, so a folder never has a part of them. */
  public static void fill(SweepFolder layout, Request request, CubeFile file, List<Cube> cubes)
      throws IOException {
    Contents contents =
        new Contents(
            Plan.FORMAT,
            DigestUtils.sha256Hex(request.input),
            request.query,
            request.options,
            cubes.stream().anyMatch(Cube::symmetric),
            cubes.stream().map(file::words).toList());
    SweepFolder.replace(inputFile(layout), request.input.getBytes(StandardCharsets.ISO_8859_1));
    SweepFolder.replace(layout.cubesFile(), Json.line(contents));
  }

  /** Opens a filled folder, and throws unless its cubes are the ones asked for. */
  public static CubeFolder open(SweepFolder layout, Request request) throws IOException {
    CubeFolder folder = new CubeFolder(layout);
    Contents stored = folder.contents;
    if (!stored.input.equals(DigestUtils.sha256Hex(request.input))
        || stored.query != request.query) {
      throw new IOException(
          layout.root() + " holds the cubes of another input; choose another --out");
    }
    if (!stored.options.containsAll(request.options)) {
      throw new IOException(
          layout.root()
              + " holds other cubes of this input; leave out --prefix, --count and --symmetry to"
              + " resume, or choose another --out");
    }
    return folder;
  }

  SweepFolder layout() {
    return layout;
  }

  /** The input, from the folder's own copy. */
  CubeFile input() throws IOException {
    Path file = inputFile(layout);
    byte[] bytes = Files.readAllBytes(file);
    if (!DigestUtils.sha256Hex(new String(bytes, StandardCharsets.ISO_8859_1))
        .equals(contents.input)) {
      throw new IOException(file + " has changed since its cubes were made");
    }
    // The name tells a CNF without a header from a WCNF, and no WCNF gets this far.
    return CubeFile.read(
        bytes,
        "input.cnf",
        all -> contents.query == 0 ? Checks.only(all) : Checks.numbered(all, contents.query));
  }

  List<Cube> cubes(CubeFile file, List<Integer> numbers) {
    List<String> words =
        numbers.stream().map(contents.cubes::get).flatMap(List::stream).distinct().toList();
    Cube all = file.parse(words);
    Object2IntMap<String> terms =
        new Object2IntOpenHashMap<>(words.toArray(String[]::new), all.literals().toIntArray());
    return numbers.stream()
        .map(
            number ->
                IntArrayList.toList(contents.cubes.get(number).stream().mapToInt(terms::getInt)))
        .map(literals -> new Cube(all.query(), literals, contents.symmetric))
        .toList();
  }

  Entry entry(int cube, Status answer, long millis, String model) {
    return new Entry(Plan.FORMAT, digest, cube, answer.toString(), millis / 1000.0, model);
  }

  Standing standing() throws IOException {
    int count = contents.cubes.size();
    BitSet refuted = new BitSet();
    BitSet givenUp = new BitSet();
    Optional<String> model = Optional.empty();
    for (Path log : layout.logFiles()) {
      for (Entry entry : ResultLog.read(log, Entry.class, UnaryOperator.identity(), this::warn)) {
        Status answer = Status.in(entry.answer);
        if (!entry.cubes.equals(digest) || entry.cube < 0 || entry.cube >= count) {
          warn(log + ": holds answers for other cubes, ignored");
        } else if (answer == Status.SAT) {
          model = model.or(() -> Optional.of(entry.model));
        } else {
          (answer == Status.UNSAT ? refuted : givenUp).set(entry.cube);
        }
      }
    }
    return new Standing(count, refuted, givenUp, model);
  }

  private void warn(String message) {
    if (warned.add(message)) {
      Text.note(message);
    }
  }

  private static Path inputFile(SweepFolder layout) {
    return layout.root().resolve("cubes.input");
  }
}

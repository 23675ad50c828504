package symbreak.batch.counting;

import com.google.gson.Gson;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import symbreak.batch.cluster.JobRounds;
import symbreak.batch.store.Json;
import symbreak.batch.store.Plan;
import symbreak.batch.store.ResultLog;
import symbreak.batch.store.SweepFolder;
import symbreak.batch.store.Text;
import symbreak.portfolio.cubes.ProgressLine;
import symbreak.session.counting.Census.Found;
import symbreak.session.counting.Request;
import symbreak.session.counting.SearchSpace;
import symbreak.session.counting.Tally;
import symbreak.symmetry.orbits.ClassSearch.Part;

/**
 * The folder of a durable count. A part counts only once a whole record says so, and its classes
 * are in their file before that. So a part that was cut off is simply done again.
 */
public final class CountFolder {
  /**
   * @param lists whether the classes are kept, and not only their numbers
   */
  record Contents(int format, Request request, boolean lists, SearchSpace space, List<Part> parts)
      implements Json.Stored {
    Contents {
      Stream.of(request, space, parts).forEach(Objects::requireNonNull);
    }
  }

  /**
   * @param parts the digest of the contents in which the part has its number
   */
  record Entry(
      int format, String parts, int part, long classes, BigInteger models, boolean undecided)
      implements Json.Stored {
    Entry {
      Stream.of(parts, models).forEach(Objects::requireNonNull);
    }
  }

  /** What the logs say so far, by part. */
  record Standing(int parts, Map<Integer, Tally> done) implements JobRounds.State {
    @Override
    public boolean isDecided() {
      return done.size() == parts;
    }

    @Override
    public boolean isMoot() {
      return false;
    }

    @Override
    public List<Integer> open(boolean lostOnly) {
      return IntStream.range(0, parts).filter(part -> !done.containsKey(part)).boxed().toList();
    }

    @Override
    public void showOn(ProgressLine line) {
      CountRun.show(
          done.values().stream().mapToLong(Tally::classes).sum(), done.size(), parts, line);
    }
  }

  private static final Gson GSON = new Gson();

  final SweepFolder layout;
  final Contents contents;
  private final String digest;

  CountFolder(SweepFolder layout) throws IOException {
    this.layout = layout;
    contents = Json.read(layout.countFile(), Contents.class);
    digest = DigestUtils.sha256Hex(Files.readAllBytes(layout.countFile()));
  }

  /** Empty if it has yet to be filled. Throws if it is something else's. */
  static Optional<CountFolder> open(SweepFolder layout, Request request, boolean lists)
      throws IOException {
    if (!Files.exists(layout.countFile())) {
      if (layout.holdsResults()) {
        throw new IOException(
            layout.root() + " holds results of something else; choose another --out");
      }
      return Optional.empty();
    }
    CountFolder folder = new CountFolder(layout);
    if (!folder.contents.request.equals(request)) {
      throw new IOException(
          layout.root()
              + " holds the count of another input, or with another --over or group; choose another --out");
    }
    if (lists && !folder.contents.lists) {
      throw new IOException(
          layout.root() + " holds a count without its classes; choose another --out");
    }
    return Optional.of(folder);
  }

  static CountFolder fill(SweepFolder layout, Contents contents) throws IOException {
    SweepFolder.replace(layout.countFile(), Json.line(contents));
    return new CountFolder(layout);
  }

  Standing standing() throws IOException {
    Map<Integer, Tally> done = new TreeMap<>();
    for (Path log : layout.logFiles()) {
      for (Entry entry : ResultLog.read(log, Entry.class, UnaryOperator.identity(), Text::note)) {
        if (entry.parts.equals(digest)
            && entry.part >= 0
            && entry.part < contents.parts.size()
            && (!contents.lists || entry.classes == 0 || Files.exists(classesOf(entry.part)))) {
          done.putIfAbsent(entry.part, new Tally(entry.classes, entry.models, entry.undecided));
        }
      }
    }
    return new Standing(contents.parts.size(), done);
  }

  /** Hands over the stored classes of a part that is done, for as long as the reader wants more. */
  void read(int part, Predicate<Found> reader) throws IOException {
    if (Files.exists(classesOf(part))) {
      try (Stream<String> lines = Files.lines(classesOf(part), StandardCharsets.UTF_8)) {
        lines.map(line -> GSON.fromJson(line, Found.class)).takeWhile(reader).forEach(found -> {});
      }
    }
  }

  Draft draft(int part, ResultLog log) {
    return new Draft(part, log);
  }

  private Path classesOf(int part) {
    return layout.root().resolve("classes").resolve(part + ".jsonl");
  }

  /** The record of one part, which nobody sees until it is finished. */
  final class Draft implements Closeable {
    private final int part;
    private final ResultLog log;
    private final Path file;
    private @Nullable Writer classes;

    private Draft(int part, ResultLog log) {
      this.part = part;
      this.log = log;
      file = classesOf(part).resolveSibling(part + ".draft");
    }

    void add(Found found) throws IOException {
      if (classes == null) {
        Files.createDirectories(file.getParent());
        classes = Files.newBufferedWriter(file, StandardCharsets.UTF_8);
      }
      classes.write(GSON.toJson(found) + "\n");
    }

    void finish(Tally tally) throws IOException {
      if (classes != null) {
        classes.close();
        try (FileChannel written = FileChannel.open(file, StandardOpenOption.WRITE)) {
          written.force(true);
        }
        Files.move(file, classesOf(part), StandardCopyOption.ATOMIC_MOVE);
      }
      log.append(
          new Entry(Plan.FORMAT, digest, part, tally.classes(), tally.models(), tally.undecided()));
    }

    @Override
    public void close() throws IOException {
      if (classes != null) {
        classes.close();
        Files.deleteIfExists(file);
      }
    }
  }
}

package symbreak.cli.commands;

import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import symbreak.batch.store.Text;
import symbreak.cli.options.Values;
import symbreak.session.counting.Census;

@Command(
    name = "enumerate",
    description = "Print one solution of each class of symmetric ones, with the size of its class.",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true)
final class EnumerateCommand extends CountingCommand {
  @Option(names = "--json", description = "Print each class as a line of JSON.")
  private boolean json;

  private long left = Long.MAX_VALUE;
  private volatile @Nullable Census census;

  @Option(names = "--limit", paramLabel = "N", description = "Stop after N classes.")
  void limit(String text) {
    left = Values.whole("--limit", text, 1, Long.MAX_VALUE);
  }

  @Override
  public void begin(Census made) {
    super.begin(made);
    census = made;
  }

  @Override
  public boolean lists() {
    return true;
  }

  @Override
  public boolean take(Census.Found found) {
    System.out.writeBytes(
        Objects.requireNonNull(census).text(found, json).getBytes(StandardCharsets.ISO_8859_1));
    return !System.out.checkError() && --left > 0;
  }

  @Override
  void conclude(String classes, String models) {
    Text.note(classes + ", " + models);
  }
}

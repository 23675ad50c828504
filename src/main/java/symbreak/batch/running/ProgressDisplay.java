package symbreak.batch.running;

import java.time.Duration;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import symbreak.batch.store.RunResult;
import symbreak.batch.store.Text;
import symbreak.engine.process.Terminal;

/** Shows how far a sweep is and how long it will take: a bar on a terminal, otherwise lines. */
public final class ProgressDisplay implements AutoCloseable {
  private static final int BAR_WIDTH = 79;

  private final int total;
  private final long start = System.nanoTime();
  private final @Nullable ProgressBar bar;
  private int done;

  public ProgressDisplay(int total) {
    this.total = total;
    bar =
        !Terminal.isBehind(Terminal.STDERR) || total == 0
            ? null
            : new ProgressBarBuilder()
                .setTaskName("sweep")
                .setInitialMax(total)
                .setStyle(ProgressBarStyle.ASCII)
                .hideEta()
                .setConsumer(new ConsoleProgressBarConsumer(System.err, BAR_WIDTH))
                .build();
  }

  public void step(RunResult result) {
    done++;
    Duration left = Duration.ofNanos(System.nanoTime() - start).dividedBy(done);
    left = left.multipliedBy(total - done);
    String timeLeft =
        "%d:%02d:%02d left".formatted(left.toHours(), left.toMinutesPart(), left.toSecondsPart());
    if (bar != null) {
      bar.step().setExtraMessage(timeLeft);
    } else {
      System.err.printf(
          "[%d/%d, %s] %s %s: %s, %s s%n",
          done,
          total,
          timeLeft,
          result.config(),
          Text.printable(result.file()),
          result.summary(),
          Text.decimal(result.wallSeconds(), 2));
    }
  }

  /** Prints a line that the bar will not overwrite. */
  public void shout(String message) {
    System.err.println(bar == null ? message : "\n" + message);
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }
}

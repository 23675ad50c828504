package symbreak.batch.store;

import com.google.gson.annotations.SerializedName;
import java.util.Locale;

/** How a run ended. */
public enum Outcome {
  /** Every query got sat or unsat within the limits. */
  @SerializedName("solved")
  SOLVED,
  @SerializedName("unknown")
  UNKNOWN,
  @SerializedName("timeout")
  TIMEOUT,
  @SerializedName("cpu-limit")
  CPU_LIMIT,
  @SerializedName("memory-limit")
  MEMORY_LIMIT,
  @SerializedName("error")
  ERROR,
  /** symbreak's own {@code --check-models} or {@code --cross-check} failed. */
  @SerializedName("unsound")
  UNSOUND,
  @SerializedName("unreadable")
  UNREADABLE;

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

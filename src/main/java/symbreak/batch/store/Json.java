package symbreak.batch.store;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The JSON of a sweep folder, where every object has its format's version. */
public final class Json {
  private static final Gson GSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .disableHtmlEscaping()
          .create();

  /** An object that is stored. */
  public interface Stored {
    int format();
  }

  private record Header(int format) {}

  private Json() {}

  public static String line(Object value) {
    return GSON.toJson(value) + "\n";
  }

  public static <T extends Stored> T read(Path file, Class<T> type) throws IOException {
    String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    return parse(text, type, file).orElseThrow(() -> new IOException(file + " is damaged"));
  }

  /** Nothing if the text is damaged. */
  static <T extends Stored> Optional<T> parse(String text, Class<T> type, Path source)
      throws IOException {
    Optional<T> value = tryParse(text, type);
    // A newer format may have another shape, and must not be taken for damage.
    int format =
        value
            .map(Stored::format)
            .or(() -> tryParse(text, Header.class).map(Header::format))
            .orElse(0);
    if (format > Plan.FORMAT) {
      throw new IOException(source + " has format " + format + ", which needs a newer symbreak");
    }
    return value;
  }

  private static <T> Optional<T> tryParse(String text, Class<T> type) {
    try {
      return Optional.ofNullable(GSON.fromJson(text, type));
    } catch (RuntimeException e) {
      // Gson reports a wrong shape and a refusing constructor by several unchecked types.
      return Optional.empty();
    }
  }
}

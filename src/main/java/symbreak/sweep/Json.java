package symbreak.sweep;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The JSON of a sweep folder, where every object starts with its format's version. */
final class Json {
  private static final Gson GSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .disableHtmlEscaping()
          .create();

  private Json() {}

  static String line(Object value) {
    return GSON.toJson(value) + "\n";
  }

  static <T> T read(Path file, Class<T> type) throws IOException {
    String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    return parse(text, type, file).orElseThrow(() -> new IOException(file + " is damaged"));
  }

  /** Nothing if the text is damaged. */
  static <T> Optional<T> parse(String text, Class<T> type, Path source) throws IOException {
    try {
      JsonElement tree = JsonParser.parseString(text);
      int format = tree.getAsJsonObject().getAsJsonPrimitive("format").getAsInt();
      if (format > Plan.FORMAT) {
        throw new IOException(source + " has format " + format + ", which needs a newer symbreak");
      }
      return Optional.of(GSON.fromJson(tree, type));
    } catch (RuntimeException e) {
      // Gson reports a wrong shape and a refusing constructor by several unchecked types.
      return Optional.empty();
    }
  }
}

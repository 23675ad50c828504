package symbreak.batch.sweep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import symbreak.batch.store.Benchmark;
import symbreak.batch.store.Configuration;
import symbreak.batch.store.Plan;
import symbreak.batch.store.Text;

/** Explains why a sweep into a used folder does not simply carry on. */
final class Changes {
  private static final int NAMED_FILES = 10;

  private Changes() {}

  static List<String> between(Plan old, Plan now) {
    List<String> notes = new ArrayList<>();
    if (!old.limits().equals(now.limits())) {
      notes.add(change("the limits", old.limits().describe(), now.limits().describe()));
    }
    for (Configuration before : old.configurations()) {
      String name = before.name();
      Configuration after =
          now.configurations().stream().filter(c -> c.name().equals(name)).findAny().orElse(null);
      if (after == null) {
        notes.add("configuration " + name + " is no longer compared");
      } else if (!before.words().equals(after.words())) {
        notes.add(change("the options of " + name, before.options(), after.options()));
      } else if (!before.version().equals(after.version())) {
        notes.add(change("the solver version of " + name, before.version(), after.version()));
      }
    }
    addFileNotes(old, now, notes);
    if (!notes.isEmpty()) {
      notes.add("earlier results stay in the logs, but count only where everything matches");
    }
    return notes;
  }

  private static void addFileNotes(Plan old, Plan now, List<String> notes) {
    Map<String, String> digests = new HashMap<>();
    old.files().forEach(file -> digests.put(file.file(), file.sha256()));
    int changed = 0;
    for (Benchmark file : now.files()) {
      String before = digests.remove(file.file());
      if (before != null && !before.equals(file.sha256()) && ++changed <= NAMED_FILES) {
        notes.add(file.file() + " changed");
      }
    }
    if (changed > NAMED_FILES) {
      notes.add(Text.count(changed - NAMED_FILES, "more file") + " changed");
    }
    if (!digests.isEmpty()) {
      notes.add(Text.count(digests.size(), "file") + " no longer selected");
    }
  }

  private static String change(String subject, String before, String after) {
    return subject + " changed from \"" + before + "\" to \"" + after + "\"";
  }
}

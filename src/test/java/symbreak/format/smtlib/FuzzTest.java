package symbreak.format.smtlib;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import symbreak.format.smtlib.parsing.QueryReader;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.term.Declined;
import symbreak.logic.term.Query;

/** Mutated scripts are read or declined: never a crash, a hang or a lost byte. */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("symbreak.fuzzRounds", 3_000);
  private static final Pattern TOKEN = Pattern.compile("[()]|\\s+|[^()\\s]+");
  private static final List<String> ODDITIES =
      List.of(
          "|",
          "\"",
          ";",
          "\r",
          "#",
          "_",
          "as",
          "0",
          "-1",
          "999999999",
          "99999999999",
          "()",
          ":named",
          "lambda");

  @Test
  @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void mutatedScripts() throws IOException {
    String tour = Scripts.tour().replace("(exit)", "");
    List<String> tokens = TOKEN.matcher(tour).results().map(MatchResult::group).toList();
    int accepted = 0;
    for (int seed = 0; seed < ROUNDS; seed++) {
      String text = mutated(tokens, new Random(seed));
      List<Command> commands = Scripts.split(text);
      assertEquals(
          text,
          commands.stream()
              .map(c -> new String(c.bytes(), ISO_8859_1))
              .collect(Collectors.joining()));
      accepted += assertDoesNotThrow(() -> isAccepted(commands), "seed " + seed) ? 1 : 0;
    }
    assertTrue(accepted > ROUNDS / 50 && accepted < ROUNDS, accepted + " mutants were accepted");
  }

  private static boolean isAccepted(List<Command> commands) {
    List<Command> again = new ArrayList<>(commands);
    again.add(Command.of("(check-sat)"));
    Query query;
    try {
      query = QueryReader.read(again);
    } catch (Declined e) {
      assertTrue(e.getMessage().matches("[1-9][0-9]*:[1-9][0-9]*: .+"), e.getMessage());
      return false;
    }
    Scripts.printed(query).forEach(text -> again.add(Command.of("(assert " + text + ")")));
    assertEquals(2 * query.assertions().size(), QueryReader.read(again).assertions().size());
    return true;
  }

  private static String mutated(List<String> original, Random random) {
    List<String> tokens = new ArrayList<>(original);
    for (int edits = 1 + random.nextInt(2); edits > 0 && !tokens.isEmpty(); edits--) {
      int at = random.nextInt(tokens.size());
      int end = endOfExpression(tokens, at);
      int from = random.nextInt(original.size());
      List<String> graft = original.subList(from, endOfExpression(original, from));
      switch (random.nextInt(8)) {
        case 0 -> tokens.remove(at);
        case 1 -> tokens.set(at, String.valueOf((char) random.nextInt(256)));
        case 2 -> tokens.set(at, ODDITIES.get(random.nextInt(ODDITIES.size())));
        case 3 -> tokens.subList(at, tokens.size()).clear();
        case 4 -> tokens.subList(at, end).clear();
        case 5 -> tokens.addAll(at, graft);
        default -> {
          tokens.subList(at, end).clear();
          tokens.addAll(at, graft);
        }
      }
    }
    return String.join("", tokens);
  }

  private static int endOfExpression(List<String> tokens, int start) {
    int depth = 0;
    int end = start;
    do {
      String token = tokens.get(end++);
      depth += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
    } while (depth > 0 && end < tokens.size());
    return end;
  }
}

package symbreak.cli;

import java.util.Random;

/**
 * Seeded incremental scripts over four integers. Most assertions are closed under a rotation or a
 * swap and some spoil it. Every reply is the same for any model.
 */
final class RandomScripts {
  private final Random random;
  private final boolean z3;
  private final StringBuilder text = new StringBuilder();
  private int depth;

  private RandomScripts(long seed, boolean z3) {
    random = new Random(seed);
    this.z3 = z3;
  }

  static String script(long seed, boolean z3) {
    return new RandomScripts(seed, z3).build();
  }

  private String build() {
    if (random.nextBoolean()) {
      command("(set-option :print-success true)");
    }
    start();
    for (int step = 0; step < 24; step++) {
      step();
    }
    command("(check-sat)");
    text.append('\n');
    command(random.nextBoolean() ? "(exit)" : "(assert (> missing 0))");
    return text.append('\n').toString();
  }

  private void start() {
    depth = 0;
    command("(set-option :produce-models true)");
    command("(set-logic QF_LIA)");
    for (int i = 0; i < 4; i++) {
      command("(declare-fun x" + i + " () Int)");
      command("(declare-fun p" + i + " () Bool)");
      command("(assert (and (<= 0 x%1$d 3) (= p%1$d (< x%1$d 2))))".formatted(i));
    }
    command("(assert (= (+ x0 x1 x2 x3) 6))");
  }

  private void step() {
    switch (random.nextInt(12)) {
      case 0, 1 -> {
        command("(push 1)");
        depth++;
        command("(assert (= x" + random.nextInt(4) + " " + random.nextInt(4) + "))");
      }
      case 2, 3 -> {
        int levels = random.nextInt(depth + 1);
        command("(pop " + levels + ")");
        depth -= levels;
      }
      case 4, 5 -> closedAssertion();
      case 6, 7 -> command("(check-sat)");
      case 8 ->
          command(
              "(check-sat-assuming (p%d (not p%d)))"
                  .formatted(random.nextInt(4), random.nextInt(4)));
      case 9 -> {
        command("(check-sat)");
        command("(get-value ((+ x0 x1 x2 x3)))");
      }
      case 10 ->
          command(z3 && random.nextBoolean() ? "(assert (and false oops))" : "(echo \"unsat\")");
      default -> {
        if (random.nextInt(3) == 0) {
          text.append('\n');
          command("(reset)");
          start();
        }
      }
    }
  }

  private void closedAssertion() {
    String shape =
        new String[] {"(distinct %s %s)", "(<= (- %s %s) 2)", "(or (< %s 3) (> %s 0))"}
            [random.nextInt(3)];
    int offset = 1 + random.nextInt(3);
    for (int i = 0; i < 4; i += 1 + random.nextInt(8) / 7) {
      command("(assert " + shape.formatted("x" + i, "x" + (i + offset) % 4) + ")");
    }
  }

  private void command(String command) {
    text.append(command)
        .append(new String[] {"\n", "\n", " ", " ; note\n", "\n\n  "}[random.nextInt(5)]);
  }
}

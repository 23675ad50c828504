package symbreak.portfolio;

import symbreak.smtlib.reading.Command;

/** What a command means to the lanes. */
enum Role {
  CHECK,
  ASSERTION,
  /** An objective or a soft constraint. */
  OBJECTIVE,
  DECLARATION,
  /** The logic, an option or an annotation: not undone by {@code pop}. */
  SETTING,
  PUSH,
  POP,
  RESET,
  RESET_ASSERTIONS,
  /** Changes nothing; the lane that answered the last check must reply. */
  FOLLOW_UP,
  /** Changes nothing; asks for evidence of unsat, which only the untouched formula has. */
  CERTIFICATE,
  /** Changes nothing; needs the user's own assertion stack. */
  ENQUIRY,
  /** Text between commands, or a command that is cut off or that solvers split differently. */
  STRAY,
  /** A solver's extension that may change anything. */
  UNKNOWN;

  static Role of(Command command, String name) {
    if (!command.complete() || command.disputed()) {
      return STRAY;
    }
    if (command.isBlank()) {
      return FOLLOW_UP;
    }
    return switch (name) {
      case "check-sat", "check-sat-assuming" -> CHECK;
      case "assert" -> ASSERTION;
      case "minimize", "maximize", "assert-soft" -> OBJECTIVE;
      case "declare-const", "declare-fun", "declare-sort", "define-const", "define-fun" ->
          DECLARATION;
      case "declare-datatype", "declare-datatypes", "define-sort" -> DECLARATION;
      case "define-fun-rec", "define-funs-rec" -> DECLARATION;
      case "set-logic", "set-option", "set-info" -> SETTING;
      case "push" -> PUSH;
      case "pop" -> POP;
      case "reset" -> RESET;
      case "reset-assertions" -> RESET_ASSERTIONS;
      case "get-model", "get-value", "get-assignment", "get-option", "eval", "echo", "exit" ->
          FOLLOW_UP;
      case "labels", "help", "display", "simplify", "get-objectives" -> FOLLOW_UP;
      case "get-info" -> command.text().contains(":assertion-stack-levels") ? ENQUIRY : FOLLOW_UP;
      case "get-unsat-core", "get-unsat-assumptions", "get-proof", "get-interpolants" ->
          CERTIFICATE;
      case "get-assertions", "apply", "check-sat-using", "get-consequences" -> ENQUIRY;
      case "" -> STRAY;
      default -> UNKNOWN;
    };
  }

  static Role of(Command command) {
    return of(command, command.name());
  }

  /** Whether a lane that is built from the journal has to see the command. */
  boolean changesState() {
    return this != CHECK && this != FOLLOW_UP && this != CERTIFICATE && this != ENQUIRY;
  }
}

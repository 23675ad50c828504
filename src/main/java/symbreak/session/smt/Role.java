package symbreak.session.smt;

import symbreak.engine.process.Arguments;
import symbreak.format.smtlib.reading.Command;

/** What a command means to the lanes. */
enum Role {
  CHECK,
  /** Solves and replaces the last answer, but is not raced. */
  OTHER_CHECK,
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
  /** Any solver that has the user's declarations can reply. */
  REMARK,
  /** Asks about the last answer or its model, so the solver that gave it must reply. */
  FOLLOW_UP,
  /** Asks how the last answer came about, which must be told of the untouched query. */
  EVIDENCE,
  /** Needs the user's own assertion stack and options, but no answer. */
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
      return REMARK;
    }
    return switch (name) {
      case "check-sat", "check-sat-assuming", "check-sat-using" -> CHECK;
      case "get-consequences" -> OTHER_CHECK;
      case "assert" -> ASSERTION;
      case "minimize", "maximize", "assert-soft" -> OBJECTIVE;
      case "declare-const", "declare-fun", "declare-sort", "define-const", "define-fun" ->
          DECLARATION;
      case "declare-datatype", "declare-datatypes", "define-sort" -> DECLARATION;
      case "define-fun-rec", "define-funs-rec" -> DECLARATION;
      case "declare-sort-parameter", "declare-type-var" -> DECLARATION;
      case "set-logic", "set-option", "set-info" -> SETTING;
      case "push" -> PUSH;
      case "pop" -> POP;
      case "reset" -> RESET;
      case "reset-assertions" -> RESET_ASSERTIONS;
      case "echo", "exit", "help", "display" -> REMARK;
      case "get-model", "get-value", "get-assignment", "eval", "labels" -> FOLLOW_UP;
      case "get-objectives", "get-model-domain-elements" -> FOLLOW_UP;
      case "get-info" -> ofInformation(Arguments.keywordOf(command));
      case "get-assertions", "get-option", "apply", "simplify", "get-qe", "get-qe-disjunct" ->
          ENQUIRY;
      case "get-abduct", "get-abduct-next", "get-interpol", "get-interpolant" -> ENQUIRY;
      case "get-interpolant-next" -> ENQUIRY;
      case "" -> STRAY;
      default -> name.startsWith("get-") ? EVIDENCE : UNKNOWN;
    };
  }

  static Role of(Command command) {
    return of(command, command.name());
  }

  private static Role ofInformation(String keyword) {
    return switch (keyword) {
      case ":assertion-stack-levels" -> ENQUIRY;
      case ":reason-unknown", ":all-statistics", ":rlimit" -> FOLLOW_UP;
      default -> REMARK;
    };
  }

  /** Whether a solver that is built from the journal has to see the command. */
  boolean changesState() {
    return switch (this) {
      case CHECK, OTHER_CHECK, REMARK, FOLLOW_UP, EVIDENCE, ENQUIRY -> false;
      default -> true;
    };
  }
}

package symbreak.worker;

import com.microsoft.z3.Native;

/**
 * {@code z3 -in} on the embedded library. Z3 reads standard input and writes standard output by
 * itself, through its {@code include} command, so bytes, positions and tactics are those of the z3
 * binary and no text crosses JNI.
 *
 * <p>Arguments: the paths of libz3 and libz3java, then any of {@code -st}, {@code -nw} and {@code
 * key=value}.
 */
public final class Z3Worker implements Runnable {
  private static final int OUT_OF_MEMORY = 101;
  private static final int BAD_PARAMETER = 110;

  /** Some of Z3's passes recurse on the depth of a term. Only touched pages cost memory. */
  private static final long STACK_BYTES = 128L << 20;

  private final String[] arguments;

  private Z3Worker(String[] arguments) {
    this.arguments = arguments;
  }

  public static void main(String[] arguments) {
    System.load(arguments[0]);
    System.load(arguments[1]);
    new Thread(null, new Z3Worker(arguments), "z3", STACK_BYTES).start();
  }

  @Override
  public void run() {
    boolean statistics = false;
    boolean warnings = true;
    // The library only warns of a bad parameter, where z3 reports an error and exits.
    Native.INTERNALtoggleWarningMessages(false);
    for (int i = 2; i < arguments.length; i++) {
      switch (arguments[i]) {
        case "-st" -> statistics = true;
        case "-nw" -> warnings = false;
        default -> setParameter(arguments[i]);
      }
    }
    Native.INTERNALtoggleWarningMessages(warnings);
    long context = newContext();
    Native.INTERNALevalSmtlib2String(
        context,
        "(set-option :regular-output-channel \"stdout\")"
            + "(set-option :diagnostic-output-channel \"stderr\")"
            + "(include \"/dev/stdin\")");
    if (statistics) {
      System.out.print(Native.INTERNALevalSmtlib2String(context, "(get-info :all-statistics)"));
      System.out.flush();
    }
    Runtime.getRuntime().halt(0);
  }

  private static long newContext() {
    long context = Native.INTERNALmkContext(Native.INTERNALmkConfig());
    if (context == 0) {
      exitOutOfMemory();
    }
    Native.setInternalErrorHandler(context);
    return context;
  }

  private static void setParameter(String assignment) {
    String name = assignment.substring(0, assignment.indexOf('='));
    String value = assignment.substring(name.length() + 1);
    Native.INTERNALglobalParamSet(name, value);
    Native.StringPtr stored = new Native.StringPtr();
    boolean known = Native.INTERNALglobalParamGet(name, stored);
    if (known && value.equals(stored.value)) {
      return;
    }
    // The value may only be spelt another way. As an option it gets z3's own verdict and words.
    String option = "(set-option :" + name + " |" + value.replace('|', '/') + "|)";
    String reply = Native.INTERNALevalSmtlib2String(newContext(), option);
    if (reply.startsWith("(error")) {
      refuse(reply.substring(reply.indexOf(": ") + 2, reply.lastIndexOf('"')));
    } else if (!known) {
      refuse("unknown parameter '" + name + "'");
    }
  }

  private static void refuse(String message) {
    System.err.println("ERROR: " + message);
    Runtime.getRuntime().halt(BAD_PARAMETER);
  }

  private static void exitOutOfMemory() {
    System.err.println("(error \"out of memory\")");
    Runtime.getRuntime().halt(OUT_OF_MEMORY);
  }
}

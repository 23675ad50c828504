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
  private static final int UNKNOWN_PARAMETER = 110;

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
    for (int i = 2; i < arguments.length; i++) {
      switch (arguments[i]) {
        case "-st" -> statistics = true;
        case "-nw" -> Native.INTERNALtoggleWarningMessages(false);
        default -> setParameter(arguments[i]);
      }
    }
    long context = Native.INTERNALmkContext(Native.INTERNALmkConfig());
    if (context == 0) {
      exitOutOfMemory();
    }
    Native.setInternalErrorHandler(context);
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

  private static void setParameter(String assignment) {
    String name = assignment.substring(0, assignment.indexOf('='));
    if (!Native.INTERNALglobalParamGet(name, new Native.StringPtr())) {
      Runtime.getRuntime().halt(UNKNOWN_PARAMETER);
    }
    Native.INTERNALglobalParamSet(name, assignment.substring(name.length() + 1));
  }

  private static void exitOutOfMemory() {
    System.err.println("(error \"out of memory\")");
    Runtime.getRuntime().halt(OUT_OF_MEMORY);
  }
}

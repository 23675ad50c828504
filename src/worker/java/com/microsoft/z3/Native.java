package com.microsoft.z3;

/**
 * The few entry points of Z3's JNI library that the worker calls. JNI binds by class and method
 * name, so the names are Z3's. Z3's own class of this name unpacks 34 MB at every start; this one
 * is only ever on the worker's class path.
 */
public final class Native {
  private Native() {}

  /** An out-parameter. */
  public static final class StringPtr {
    public String value = "";
  }

  public static native void INTERNALglobalParamSet(String name, String value);

  public static native boolean INTERNALglobalParamGet(String name, StringPtr value);

  public static native void INTERNALtoggleWarningMessages(boolean enabled);

  public static native long INTERNALmkConfig();

  public static native long INTERNALmkContext(long config);

  public static native void setInternalErrorHandler(long context);

  public static native String INTERNALevalSmtlib2String(long context, String commands);
}

package symbreak.format.smtlib;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import symbreak.format.smtlib.reading.Command;
import symbreak.logic.term.Declined;

/** A {@link NameClash} in a whole script, which can still be passed on as it is. */
public final class ClashingScript extends Declined {
  private static final long serialVersionUID = 1L;

  private final transient List<Command> commands;

  ClashingScript(String reason, List<Command> commands) {
    super(reason);
    this.commands = commands;
  }

  public void writeUnchanged(OutputStream out) throws IOException {
    for (Command command : commands) {
      out.write(command.bytes());
    }
  }
}

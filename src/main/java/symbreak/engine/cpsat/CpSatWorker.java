package symbreak.engine.cpsat;

import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.SatParameters;
import com.google.ortools.sat.SolutionCallback;
import com.google.ortools.sat.SolveWrapper;
import com.google.protobuf.Message;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import symbreak.engine.process.Jvm;
import symbreak.rewrite.finite.FiniteForm;

/** The process behind a {@link CpSatEngine}. Its argument is the path of OR-Tools' JNI library. */
final class CpSatWorker {
  private static final DataOutputStream REPLIES =
      new DataOutputStream(
          new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16));

  private CpSatWorker() {}

  static List<String> command(Path folder) {
    String classPath = Jvm.classPathOf(SolveWrapper.class, Message.class, CpSatWorker.class);
    List<String> command =
        Jvm.command(
            classPath, "-XX:TieredStopAtLevel=1", "-Xms16m", "-XX:MaxRAMPercentage=25", "-Xss8m");
    command.addAll(List.of(CpSatWorker.class.getName(), OrTools.library(folder).toString()));
    return command;
  }

  public static void main(String[] arguments) throws IOException {
    System.load(arguments[0]);
    // Both take a while to load, which is best spent before the first form comes.
    parameters(SearchKind.COMPLETE);
    Objects.requireNonNull(CpModelProto.getDefaultInstance());
    DataInputStream requests = new DataInputStream(new BufferedInputStream(System.in, 1 << 16));
    try {
      while (true) {
        CpModelProto.Builder model = CpSatModel.of(FiniteForm.read(requests));
        long[] wanted = read(requests);
        long[] hints = read(requests);
        for (int i = 0; i < hints.length; i += 2) {
          model.getSolutionHintBuilder().addVars((int) hints[i]).addValues(hints[i + 1]);
        }
        solve(model.build(), wanted, SearchKind.valueOf(requests.readUTF()));
      }
    } catch (EOFException e) {
      Runtime.getRuntime().halt(0);
    }
  }

  private static SatParameters parameters(SearchKind kind) {
    SatParameters.Builder parameters =
        SatParameters.newBuilder()
            .setNumWorkers(1)
            .setCatchSigintSignal(false)
            // With this step of presolve on, large coefficients give wrong optima.
            .setPresolveInclusionWorkLimit(0)
            // Its default gap would call a solution optimal that is merely near a large bound.
            .setAbsoluteGapLimit(0);
    if (kind != SearchKind.SYMMETRIC) {
      parameters.setSymmetryLevel(0);
    }
    if (kind == SearchKind.NEARBY) {
      parameters.setInterleaveSearch(true).setUseLnsOnly(true).setInterleaveBatchSize(1);
    }
    return parameters.build();
  }

  private static void solve(CpModelProto model, long[] wanted, SearchKind kind) {
    SolveWrapper solver = new SolveWrapper();
    solver.setParameters(parameters(kind));
    SolutionCallback onSolution =
        new SolutionCallback() {
          @Override
          public void onSolutionCallback() {
            // Its callback for bounds alone crashes the JVM, so they come only with solutions.
            if (model.hasObjective()) {
              send(CpSatEngine.BOUND, (long) Math.floor(bestObjectiveBound()));
            }
            send(
                CpSatEngine.SOLUTION,
                0,
                Arrays.stream(wanted)
                    .map(variable -> solutionIntegerValue((int) variable))
                    .toArray());
          }
        };
    solver.addSolutionCallback(onSolution);
    CpSolverResponse response = solver.solve(model);
    solver.clearSolutionCallback(onSolution);
    CpSolverStatus status = response.getStatus();
    send(
        CpSatEngine.END,
        status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.INFEASIBLE ? 1 : 0);
  }

  private static synchronized void send(int kind, long number, long... values) {
    try {
      REPLIES.write(kind);
      REPLIES.writeLong(number);
      for (long value : values) {
        REPLIES.writeLong(value);
      }
      REPLIES.flush();
    } catch (IOException e) {
      Runtime.getRuntime().halt(0);
    }
  }

  private static long[] read(DataInputStream in) throws IOException {
    long[] numbers = new long[in.readInt()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = in.readLong();
    }
    return numbers;
  }
}

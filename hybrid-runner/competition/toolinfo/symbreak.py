"""BenchExec's tool-info module. With the archive on PYTHONPATH its name is `toolinfo.symbreak`."""

import benchexec.result as result
import benchexec.tools.template


class Tool(benchexec.tools.template.BaseTool2):
    """Symmetry breaking in front of an SMT solver."""

    REQUIRED_PATHS = ["bin", "hybrid-runner", "lib", "runtime"]

    def name(self):
        return "symbreak"

    def executable(self, tool_locator):
        return tool_locator.find_executable("smtcomp", subdir="bin")

    def program_files(self, executable):
        return self._program_files_from_executable(executable, self.REQUIRED_PATHS, parent_dir=True)

    def version(self, executable):
        return self._version_from_tool(executable, line_prefix="symbreak ")

    def cmdline(self, executable, options, task, rlimits):
        # The hybrid schedule takes its switch time from the timeout.
        seconds = rlimits.walltime or rlimits.cputime
        given = any(option.startswith("--timeout") for option in options)
        timeout = ["--timeout", str(seconds)] if seconds and not given else []
        return [executable, *options, *timeout, "--", task.single_input_file]

    def determine_result(self, run):
        """As in SMT-COMP, the first line that says anything decides."""
        verdicts = {
            "sat": result.RESULT_TRUE_PROP,
            "unsat": result.RESULT_FALSE_PROP,
            "unknown": result.RESULT_UNKNOWN,
        }
        for line in map(str.strip, run.output):
            if line and line != "success" and not line.startswith(";"):
                return verdicts.get(line, result.RESULT_ERROR)
        return result.RESULT_ERROR

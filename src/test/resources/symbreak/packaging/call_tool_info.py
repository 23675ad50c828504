"""Calls the tool-info module as BenchExec does for one run: call_tool_info.py ARCHIVE FILE.

Debian has no BenchExec, so the two modules that the tool-info imports are stood in for.
"""

import subprocess
import sys
from types import SimpleNamespace as Bag

archive, problem = sys.argv[1:]
verdicts = Bag(RESULT_TRUE_PROP="true", RESULT_FALSE_PROP="false", RESULT_UNKNOWN="unknown", RESULT_ERROR="ERROR")
template = Bag(BaseTool2=object)
tools = Bag(template=template)
sys.modules.update({
    "benchexec": Bag(result=verdicts, tools=tools), "benchexec.result": verdicts,
    "benchexec.tools": tools, "benchexec.tools.template": template})
sys.path.insert(0, archive)

tool = __import__("toolinfo.symbreak", fromlist=["Tool"]).Tool()
executable = tool.executable(Bag(find_executable=lambda name, subdir: f"{archive}/{subdir}/{name}"))
command = tool.cmdline(executable, ["--stats"], Bag(single_input_file=problem), Bag(walltime=None, cputime=100))
output = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True).stdout
for lines in output.splitlines(), ["success", "sat"], ['(error "")', "sat"], []:
    print(tool.determine_result(Bag(output=lines)))

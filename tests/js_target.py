"""The JavaScript export in Node."""

import json
import subprocess

from export_targets import exported

# A line in for each request, and a line out. The samples are source text, which can hold NaN.
_SERVER = """
import { createInterface } from "node:readline";
for await (const line of createInterface({ input: process.stdin })) {
  const [module, samples] = JSON.parse(line);
  const { evaluate } = await import(`data:text/javascript,${encodeURIComponent(module)}`);
  console.log(JSON.stringify(eval(samples).map((sample) => {
    try {
      return evaluate(sample);
    } catch (error) {
      return { thrown: `${error}` };
    }
  })));
}
"""


def start_node():
    command = ["node", "--input-type=module", "-e", _SERVER]
    return subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8"
    )


def results_in_node(node, program, samples, **options):
    """`samples` may be JavaScript."""
    source = samples if isinstance(samples, str) else json.dumps(samples)
    request = [exported("js", program, **options).decode(), source]
    print(json.dumps(request), file=node.stdin, flush=True)
    return json.loads(node.stdout.readline(), parse_int=float)


def in_node(node, program, samples):
    results = results_in_node(node, program, samples)
    return [result["values"] | {"status": result["status"]} for result in results]

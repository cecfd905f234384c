"""A process that runs Graphviz's `dot`: one line of JSON in, one out, until its input ends.

`dot.py` runs this file as a script. It imports nothing of ours, so that it starts quickly.
"""

import faulthandler
import json
import sys
from contextlib import suppress

import pygraphviz

_MOST_BYTES = 2**30


def serve() -> None:
    if sys.platform == "linux":  # Elsewhere, only the time limit bounds the memory.
        import resource

        with suppress(ValueError):  # It is lower already.
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES))
    print("ready", flush=True)
    for line in sys.stdin:
        source, seconds = json.loads(line)
        # Ends this process even if the server, which would stop it sooner, is gone.
        faulthandler.dump_traceback_later(seconds + 5, exit=True)
        graph = pygraphviz.AGraph(string=source)
        graph.layout("dot")
        nodes = {str(node): node.attr["pos"] for node in graph.nodes_iter()}
        edges = {edge.attr["id"]: edge.attr["pos"] for edge in graph.edges_iter()}
        graph.close()
        faulthandler.cancel_dump_traceback_later()
        print(json.dumps([nodes, edges]), flush=True)


if __name__ == "__main__":
    serve()

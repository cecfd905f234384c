"""A process that runs Graphviz's `dot`: one line of JSON in, one out, until its input ends.

`dot.py` runs this file as a script. It imports nothing of ours, so that it starts quickly. Its
first line says that it is ready. A line with the key "failure" is its last.
"""

import faulthandler
import json
import sys
from contextlib import suppress

#: A graph that needs more memory than this would not be laid out in time either.
_MOST_BYTES = 2**30
#: Seconds past a request's time limit after which this process ends itself, if the server is gone.
_GRACE = 5


def serve() -> None:
    try:
        import pygraphviz
    except Exception as error:
        _answer(failure=f"pygraphviz could not be loaded ({error})")
        return
    if sys.platform == "linux":  # Elsewhere, only the time limit bounds the memory.
        import resource

        with suppress(ValueError):  # It is lower already.
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES))
    _answer(ready=True)
    for line in sys.stdin:
        source, seconds = json.loads(line)
        faulthandler.dump_traceback_later(seconds + _GRACE, exit=True)
        try:
            graph = pygraphviz.AGraph(string=source)
            graph.layout("dot")
        except Exception as error:
            _answer(failure=f"Graphviz failed ({error})")
            return
        nodes = {str(node): node.attr["pos"] for node in graph.nodes_iter()}
        edges = {edge.attr["id"]: edge.attr["pos"] for edge in graph.edges_iter()}
        graph.close()
        faulthandler.cancel_dump_traceback_later()
        _answer(nodes=nodes, edges=edges)


def _answer(**fields: object) -> None:
    print(json.dumps(fields), flush=True)


if __name__ == "__main__":
    serve()

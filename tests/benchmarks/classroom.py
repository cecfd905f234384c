"""A class on one server: `python -m tests.benchmarks.classroom [SECONDS | --tiny]`.

Thirty browsers do not fit beside the server, so each visitor speaks Streamlit's protocol itself,
over loopback. Each has a framework of its own, and checks every answer that it gets.
"""

import asyncio
import json
import statistics
import sys
import time
from random import Random

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

import ceqarg_core as cq
from tests import reference
from tests.browser.server import Server

VISITORS = 30
PAUSE = 2, 6  # Seconds between a visitor's edits.
LONGEST = 900


class Visitor:
    def __init__(self, socket):
        self.socket, self.bridge, self.number, self.page_hash = socket, None, 0, ""

    async def send(self, **event):
        message = BackMsg()
        # Without its page's hash, a message reads as a change of page and loses its event.
        message.rerun_script.page_script_hash = self.page_hash
        if event:
            self.number += 1
            state = message.rerun_script.widget_states.widgets.add()
            state.id = f"$$STREAMLIT_INTERNAL_KEY_{self.bridge}__events"
            payload = [{"event": "events", "value": [{"number": self.number, **event}]}]
            state.json_trigger_value = json.dumps(payload)
        await self.socket.send(message.SerializeToString())

    async def page(self):
        """The components' data and the text of the next complete page, and when each came."""
        components, texts, arrived = {}, [], {}
        while True:
            message = ForwardMsg.FromString(await self.socket.recv())
            if message.HasField("navigation"):
                self.page_hash = message.navigation.page_script_hash
            element = message.delta.new_element
            if element.HasField("bidi_component"):
                data = json.loads(element.bidi_component.json)
                components[data["module"]] = data
                arrived.setdefault(data["module"], time.monotonic())
                if data["module"] == "bridge":
                    self.bridge = element.bidi_component.id
            texts.append(element.html.body)
            if 'class="cq-advice"' in element.html.body:
                arrived.setdefault("advice", time.monotonic())
            if message.WhichOneof("type") == "script_finished" and message.script_finished == 0:
                return components, "".join(texts), arrived

    async def arrive(self, qbaf):
        await self.send()
        await self.page()
        await self.send(
            op="hello", own=True, work="w", document=cq.write(qbaf, "json").data.decode()
        )


def dial(server):
    address = f"ws://127.0.0.1:{server.port}/_stcore/stream"
    return connect(address, subprotocols=["streamlit"], max_size=None, proxy=None)


async def pupil(server, seed, until, waits, faults):
    random = Random(seed)
    shape, size = reference.SHAPES[seed % 3], random.choice([5, 8, 12, 25])
    qbaf = cq.random_tree(2, 7, seed) if seed % 10 == 0 else reference.framework(shape, seed, size)
    qbaf = qbaf.replace(title=f"Pupil {seed}", question=cq.Question("0", 0.55, "qe"))
    await asyncio.sleep(random.uniform(0, PAUSE[1]))
    async with dial(server) as socket:
        visitor = Visitor(socket)
        await visitor.arrive(qbaf)
        await visitor.page()
        while time.monotonic() < until:
            await asyncio.sleep(random.uniform(*PAUSE))
            name, score = random.choice(list(qbaf.base_scores)), random.randint(1, 99) / 100
            qbaf = qbaf.with_base_scores({name: score})
            started = time.monotonic()
            await visitor.send(op="score", name=name, value=str(score))
            components, text, arrived = await visitor.page()
            now = time.monotonic()
            ends = arrived.get("stage", now), arrived.get("advice", now), now
            waits.append((started, *(end - started for end in ends)))
            if 'role="alert"' in text or "stage" not in components or "cq-advice" not in text:
                faults.append(f"pupil {seed}: an error on the page")
            elif cq.read(components["bridge"]["work"]["document"]).qbaf != qbaf:
                faults.append(f"pupil {seed}: not their own framework")
            elif abs(components["stage"]["film"]["y"][0] - cq.strengths(qbaf, "qe")["0"]) > 1e-9:
                faults.append(f"pupil {seed}: not their own answer")


async def hog(server, start, until):
    """Asks a question that takes the whole time limit, again and again, and leaves in mid-run."""
    settings = cq.Settings(step=1e-6, polarity=False, time_limit=60)
    qbaf = reference.framework("cyclic", 1, 3000).replace(
        question=cq.Question("0", 0.99, "qe"), settings=settings
    )
    await asyncio.sleep(start - time.monotonic())
    async with dial(server) as socket:
        visitor = Visitor(socket)
        await visitor.arrive(qbaf)
        while time.monotonic() < until:
            try:
                await asyncio.wait_for(visitor.page(), min(30, until - time.monotonic()))
            except TimeoutError:
                await visitor.send(op="score", name="1", value=str(visitor.number % 9 / 10))


async def watch_memory(process, until, samples):
    while time.monotonic() < until:
        samples.append(process.memory_info().rss / 1e6)
        await asyncio.sleep(1)


async def lesson(server, seconds):
    async with dial(server) as socket:  # The teacher has opened it once.
        teacher = Visitor(socket)
        await teacher.arrive(cq.sample("polarity"))
        await teacher.page()
    process, start = psutil.Process(server.process.pid), time.monotonic()
    until, disturbed = start + seconds, start + 0.7 * seconds
    waits, faults, memory = [], [], []
    pupils = [pupil(server, seed, until, waits, faults) for seed in range(VISITORS)]
    tasks = asyncio.gather(
        *pupils, hog(server, disturbed, until), watch_memory(process, until, memory)
    )
    await asyncio.wait_for(tasks, seconds + 120)
    await asyncio.sleep(2)

    print(f"{VISITORS} visitors for {seconds} s, an edit every {PAUSE[0]} to {PAUSE[1]} s each")
    for title, late in (("the class alone", False), ("beside a slow question", True)):
        for part, column in (("verdict and graph", 1), ("advice", 2), ("all, with the caveat", 3)):
            times = [wait[column] for wait in waits if (wait[0] >= disturbed) == late]
            print(
                f"  {title}, {part}: {len(times)} updates, "
                f"median {statistics.median(times):.2f} s, worst {max(times):.2f} s, "
                f"95% within {statistics.quantiles(times, n=20)[-1]:.2f} s"
            )
    print(
        "  memory after each tenth, MB:",
        *(round(memory[(len(memory) - 1) * n // 10]) for n in range(1, 11)),
    )
    print(f"  processor use after all have left: {process.cpu_percent(2):.0f}%")
    faults += ["a traceback in the server's log"] * server.log.count("Traceback")
    print(f"  faults: {len(faults)}", *faults[:5], sep="\n    ")
    return len(faults)


if __name__ == "__main__":
    with Server() as running:
        asked = "12" if "--tiny" in sys.argv else "".join(sys.argv[1:2])
        duration = min(LONGEST, int(asked or 300))
        sys.exit(bool(asyncio.run(lesson(running, duration))))

"""A class on one server: `python -m tests.benchmarks.classroom [SECONDS] [--release DIR]`.

Thirty browsers do not fit beside the server, so each visitor speaks Streamlit's protocol itself,
over loopback. Each has a framework of its own, and checks every answer that it gets.
"""

import argparse
import asyncio
import json
import statistics
import sys
import time
from collections import defaultdict
from contextlib import suppress
from pathlib import Path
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
LONGEST = 900  # The most seconds that may be asked for.
STALLED = 300  # Seconds without an answer after which the server counts as stuck.
ALONE, DISTURBED = "the class alone", "beside a slow question"
PARTS = "verdict and graph", "advice", "all, with the caveat"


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
                data = json.loads(data) if isinstance(data, str) else data  # Not so in 0.3.0.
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


class Lesson:
    """The phase that the class is in, and what has been measured in each."""

    def __init__(self):
        self.phase = "arriving"
        self.waits = defaultdict(list)  # By phase, the seconds until each of PARTS, for each edit.
        self.answered = defaultdict(set)  # By phase, the pupils who have had an answer.
        self.faults = []

    async def hold(self, phase, seconds):
        """A phase lasts until each pupil has had an answer, however slow the machine is."""
        self.phase = phase
        await asyncio.sleep(seconds)
        async with asyncio.timeout(STALLED):
            while len(self.answered[phase]) < VISITORS:
                await asyncio.sleep(0.1)


def fault_in(components, text, qbaf):
    if 'role="alert"' in text or "stage" not in components or "cq-advice" not in text:
        return "an error on the page"
    if cq.read(components["bridge"]["work"]["document"]).qbaf != qbaf:
        return "not their own framework"
    if abs(components["stage"]["film"]["y"][0] - cq.strengths(qbaf, "qe")["0"]) > 1e-9:
        return "not their own answer"
    return None


async def pupil(server, seed, lesson):
    random = Random(seed)
    shape, size = reference.SHAPES[seed % 3], random.choice([5, 8, 12, 25])
    qbaf = cq.random_tree(2, 7, seed) if seed % 10 == 0 else reference.framework(shape, seed, size)
    qbaf = qbaf.replace(title=f"Pupil {seed}", question=cq.Question("0", 0.55, "qe"))
    await asyncio.sleep(random.uniform(0, PAUSE[1]))
    async with dial(server) as socket:
        visitor = Visitor(socket)
        await visitor.arrive(qbaf)
        await visitor.page()
        lesson.answered["arriving"].add(seed)
        while True:
            await asyncio.sleep(random.uniform(*PAUSE))
            name, score = random.choice(list(qbaf.base_scores)), random.randint(1, 99) / 100
            qbaf = qbaf.with_base_scores({name: score})
            phase, started = lesson.phase, time.monotonic()
            await visitor.send(op="score", name=name, value=str(score))
            components, text, arrived = await visitor.page()
            now = time.monotonic()
            ends = arrived.get("stage", now), arrived.get("advice", now), now
            lesson.waits[phase].append([end - started for end in ends])
            lesson.answered[phase].add(seed)
            if fault := fault_in(components, text, qbaf):
                lesson.faults.append(f"pupil {seed}: {fault}")


async def hog(server):
    """Asks a question that takes the whole time limit, again and again, and leaves in mid-run."""
    settings = cq.Settings(step=1e-6, polarity=False, time_limit=60)
    qbaf = reference.framework("cyclic", 1, 3000).replace(
        question=cq.Question("0", 0.99, "qe"), settings=settings
    )
    async with dial(server) as socket:
        visitor = Visitor(socket)
        await visitor.arrive(qbaf)
        while True:
            with suppress(TimeoutError):
                await asyncio.wait_for(visitor.page(), 30)
                continue
            await visitor.send(op="score", name="1", value=str(visitor.number % 9 / 10))


def family(server):
    """The server's process and those that it started."""
    process = psutil.Process(server.process.pid)
    return [process, *process.children(recursive=True)]


def total(server, measure):
    found = 0
    for process in family(server):
        with suppress(psutil.NoSuchProcess):
            found += measure(process)
    return found


def processor_seconds(server):
    return total(server, lambda process: sum(process.cpu_times()[:4]))


async def watch_memory(server, samples):
    while True:
        samples.append(total(server, lambda process: process.memory_info().rss / 1e6))
        await asyncio.sleep(1)


async def teach(server, seconds):
    async with dial(server) as socket:  # The teacher has opened it once.
        teacher = Visitor(socket)
        await teacher.arrive(cq.sample("polarity"))
        await teacher.page()
    lesson, memory = Lesson(), []
    async with asyncio.TaskGroup() as group:
        tasks = [group.create_task(pupil(server, seed, lesson)) for seed in range(VISITORS)]
        tasks.append(group.create_task(watch_memory(server, memory)))
        await lesson.hold("arriving", 0)
        before = processor_seconds(server)
        await lesson.hold(ALONE, 0.7 * seconds)
        per_edit = (processor_seconds(server) - before) / len(lesson.waits[ALONE])
        tasks.append(group.create_task(hog(server)))
        await lesson.hold(DISTURBED, 0.3 * seconds)
        for task in tasks:
            task.cancel()

    print(f"{VISITORS} visitors for {seconds} s, an edit every {PAUSE[0]} to {PAUSE[1]} s each")
    within = {}
    for phase in (ALONE, DISTURBED):
        for part, times in zip(PARTS, zip(*lesson.waits[phase], strict=True), strict=True):
            within[phase, part] = statistics.quantiles(times, n=20, method="inclusive")[-1]
            print(
                f"  {phase}, {part}: {len(times)} updates, "
                f"median {statistics.median(times):.2f} s, worst {max(times):.2f} s, "
                f"95% within {within[phase, part]:.2f} s"
            )
    slowed = within[DISTURBED, "advice"] / within[ALONE, "advice"]
    print(f"  95% of the advice takes {slowed:.2f} times as long {DISTURBED}")
    print(f"  processor time for an edit of {ALONE}: {per_edit:.3f} s")
    print(
        "  memory after each tenth, MB:",
        *(round(memory[(len(memory) - 1) * n // 10]) for n in range(1, 11)),
    )
    await asyncio.sleep(4)  # Work that nobody waits for ends within this time.
    before = processor_seconds(server)
    await asyncio.sleep(1)
    print(f"  processor use after all have left: {processor_seconds(server) - before:.0%}")
    faults = lesson.faults + ["a traceback in the server's log"] * server.log.count("Traceback")
    print(f"  faults: {len(faults)}", *faults[:5], sep="\n    ")
    return per_edit, len(faults)


def server_of(checkout):
    start = f"import sys; sys.path.insert(0, {str(checkout.resolve())!r})"
    return Server(
        command=[sys.executable, "-c", f"{start}; import ceqarg_dashboard.launch as l; l.main()"]
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("seconds", type=int, nargs="?", default=300)
    parser.add_argument("--tiny", action="store_true")
    parser.add_argument("--release", type=Path, help="a checkout to run first, for comparison")
    options = parser.parse_args()
    duration = 1 if options.tiny else min(LONGEST, options.seconds)
    if options.release:
        print("The release:")
        with server_of(options.release) as running:
            theirs, _ = asyncio.run(teach(running, duration))
        print("Today:")
    with Server() as running:
        ours, faults = asyncio.run(teach(running, duration))
    if options.release:
        print(f"An edit takes {ours / theirs:.2f} of the release's processor time.")
    sys.exit(bool(faults))

// The line to Python. Streamlit may drop a message, so each is repeated until it is answered.

const outbox = [];
let trigger = null;
let hello = null;
let last = 0;
let retry = 0;
let announce;
const loader = new Promise((resolve) => (announce = resolve));
const scripts = new Map();

// Resolves to the reason why Python refused the event, or to null.
export function send(event) {
  // Numbers from the clock stay above those of an earlier load of this page.
  last = Math.max(last + 1, Date.now());
  return new Promise((resolve) => {
    outbox.push({ event: { ...event, number: last }, resolve });
    flush();
  });
}

export const lastSent = () => last;

function flush(patience = 2000) {
  clearTimeout(retry);
  const events = [hello, ...outbox.map((entry) => entry.event)].filter(Boolean);
  if (!events.length || !trigger) return;
  trigger("events", events);
  retry = setTimeout(() => flush(2 * patience), patience);
}

// Called with each answer from Python. `greeting` is the hello that it still lacks, if any.
export function receive(data, setTriggerValue, greeting, loadLibrary) {
  const isNew = Boolean(greeting) && (!hello || hello.token !== greeting.token);
  trigger = setTriggerValue;
  hello = greeting;
  announce(loadLibrary);
  const refusals = new Map(data.refusals);
  while (outbox.length && outbox[0].event.number <= data.handled) {
    const { event, resolve } = outbox.shift();
    resolve(refusals.get(event.number) ?? null);
  }
  if (isNew) flush();
  else if (!hello && !outbox.length) clearTimeout(retry);
}

// Streamlit reconnects to a restarted server in silence. A rerun makes it ask for the work back.
// The attribute is private. Without it, the visitor's next click is that rerun.
new MutationObserver(([{ target }]) => {
  if (target.dataset.testConnectionState === "CONNECTED") send({ op: "ping" });
}).observe(document.body, { subtree: true, attributeFilter: ["data-test-connection-state"] });

// Loads "vis" or "plotly" from this server, once.
export function library(name) {
  if (!scripts.has(name)) scripts.set(name, loader.then((load) => load(name)));
  return scripts.get(name);
}

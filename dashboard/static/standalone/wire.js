// @ts-check
// Takes the place of ../wire.js in a page that has no server: events stay in the page.

/** @import { Message } from "../types.js" */

/** @type {(event: Message) => void} */
let listener = () => {};
/** @type {Map<string, Promise<void>>} */
const scripts = new Map();

/** @param {(event: Message) => void} handler */
export function listen(handler) {
  listener = handler;
}

/**
 * As from a server, the answer comes after the sender has finished.
 * @param {Message} event
 */
export async function send(event) {
  await new Promise((resolve) => setTimeout(resolve));
  listener(event);
  return null;
}

export const lastSent = () => 0;

/**
 * The content that `packed` in views/standalone/scripts.py put into the page.
 * @param {string} name
 */
export function unpacked(name) {
  const binary = atob(document.getElementById(`packed-${name}`)?.textContent ?? "");
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

/** @param {string} name "vis" or "plotly". */
export function library(name) {
  const load = async () => {
    // From an address, the browser compiles the script without holding up the page.
    const src = URL.createObjectURL(new Blob([await unpacked(name).blob()], { type: "text/javascript;charset=utf-8" }));
    await new Promise((onload, onerror) => document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror })));
  };
  if (!scripts.has(name)) scripts.set(name, load());
  return scripts.get(name);
}

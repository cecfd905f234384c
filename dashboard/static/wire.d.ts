// What checked scripts may assume of wire.js, which is not checked itself.

import type { Message } from "./types.js";

/** Resolves to the reason why Python refused the event, or to null. */
export function send(event: Message): Promise<string | null>;
/** The number of the last event that was sent. */
export function lastSent(): number;
export function library(name: "vis" | "plotly"): Promise<unknown>;

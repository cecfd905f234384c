// @ts-check
// At rest the graph shows the framework as it stands, and the table shows the advice. Once the
// film leaves its origin, both show the same frame.

import { reel } from "./reel.js";

/**
 * The reel from which a stage's table reads its figures.
 * @param {any} stage The stage's own reel.
 */
export function tableReel(stage) {
  const { scene, frame } = stage;
  if (!scene?.rest || frame !== scene.film.origin) return stage;
  const resting = reel(`${scene.name} at rest`);
  if (resting.scene?.table !== scene.rest.table) resting.load({ ...scene, ...scene.rest });
  return resting;
}

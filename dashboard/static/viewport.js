// @ts-check
// Which part of the graph is in view, and how large. An edit moves the view as little as it can.

/** @import { Graph, Node } from "./types.js" */
/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {{position: Point, scale: number}} View
 */

// Below the first zoom no label can be read, and the view keeps to a part, at the second.
const LEAST_ZOOM = 0.34;
const PART_ZOOM = 0.62;
// A view stays while it shows everything at this share of the best zoom.
const GOOD_ENOUGH = 0.75;

/**
 * @param {Graph} scene
 * @param {number[]} size The canvas's width and height.
 * @param {View} view
 * @param {object} wishes
 * @param {Record<string, Point>} [wishes.before] Where the nodes were before this scene.
 * @param {boolean | string} wishes.steered Whether the user has chosen the view. A view that was
 *   moved to an argument has its name here, and is kept only while that one is picked.
 * @param {boolean} wishes.whole Whether the user has asked for all of it.
 * @param {string} [wishes.picked]
 * @param {number} wishes.largest
 * @returns {View}
 */
export function framing(scene, size, view, { before = {}, steered, whole, picked, largest }) {
  const [left, top, width, height] = scene.extent;
  const best = Math.min(size[0] / width, size[1] / height, largest);
  const stayed = scene.nodes.filter((node) => before[node.id]);
  const arrived = scene.nodes.filter((node) => !before[node.id]);
  const recast = arrived.length || stayed.length < Object.keys(before).length;
  const anchor = recast ? anchorOf(stayed, before, view.position, picked) : undefined;
  /** @param {"x" | "y"} axis */
  const followed = (axis) => view.position[axis] + (anchor ? anchor[axis] - before[anchor.id][axis] : 0);
  const position = { x: followed("x"), y: followed("y") };
  if (steered === true || (steered && steered === picked)) return { position, scale: view.scale };

  const roomy = view.scale <= best * 1.001 && view.scale >= best * GOOD_ENOUGH;
  if (stayed.length && roomy) return around(scene, size, position, view.scale);
  const opened = stayed.some((node) => node.name === picked) && arrived.length;
  const partial = stayed.length && !recast && view.scale === PART_ZOOM;
  if (scene.overview || whole || best >= (opened || partial ? PART_ZOOM : LEAST_ZOOM)) {
    return { position: { x: left + width / 2, y: top + height / 2 }, scale: best };
  }
  const centre = scene.nodes.find((node) => node.name === picked) ?? scene.nodes.find((node) => node.topic);
  return around(scene, size, partial || !centre ? position : centre, PART_ZOOM);
}

/**
 * The view at `scale` that is as near to a point as it can be without showing empty canvas.
 * @param {Graph} scene
 * @param {number[]} size
 * @param {Point} point
 * @param {number} scale
 * @returns {View}
 */
export function around({ extent: [left, top, width, height] }, size, { x, y }, scale) {
  return { position: { x: clamped(x, left, width, size[0] / scale), y: clamped(y, top, height, size[1] / scale) }, scale };
}

/**
 * The node that keeps its place on screen: the picked one, or else the one in the middle.
 * @param {Node[]} nodes
 * @param {Record<string, Point>} before
 * @param {Point} middle
 * @param {string} [picked]
 */
function anchorOf(nodes, before, middle, picked) {
  /** @param {Node} node */
  const distance = ({ id, name }) => (name === picked ? -1 : Math.hypot(before[id].x - middle.x, before[id].y - middle.y));
  return [...nodes].sort((a, b) => distance(a) - distance(b)).at(0);
}

/**
 * The centre nearest to `wanted` from which a window of length `seen` shows the most of a span.
 * @param {number} wanted
 * @param {number} start
 * @param {number} length
 * @param {number} seen
 */
function clamped(wanted, start, length, seen) {
  const [a, b] = [start + seen / 2, start + length - seen / 2];
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), wanted));
}

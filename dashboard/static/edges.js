// @ts-check
// Draws an edge along the route that Python gave it, and finds the edge under the pointer.

import { pill } from "./paint.js";

/** @import { Edge } from "./types.js" */
/** @typedef {{x: number, y: number}} Point */

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {Edge} edge
 * @param {object} look
 * @param {{ink: string, paper: string, font: string}} look.colours
 * @param {string} look.hue
 * @param {boolean} look.bold
 * @param {boolean} look.faded
 * @param {boolean} look.struck
 * @param {number} look.scale
 * @param {Point[] | null} look.loose Ends to join with a straight line, in place of the route.
 */
export function paintEdge(ctx, edge, { colours, hue, bold, faded, struck, scale, loose }) {
  // Zoomed out, lines and dashes keep enough of their size on screen to be told apart.
  const unit = Math.min(3, Math.max(1, 0.75 / scale));
  const lineWidth = unit * (0.7 + 1.3 * edge.weight + (bold ? 1.5 : 0));
  ctx.save();
  Object.assign(ctx, { strokeStyle: hue, fillStyle: hue, lineWidth, lineJoin: "round", globalAlpha: faded ? 0.3 : 1 });
  ctx.setLineDash(edge.relation === "support" ? [6 * unit, 4.5 * unit] : []);
  trace(ctx, loose?.map(({ x, y }) => [x, y]) ?? edge.line);
  ctx.stroke();
  if (!loose) {
    trace(ctx, edge.head);
    ctx.fill();
    ctx.globalAlpha = 1;
    const note = struck ? "✕" : edge.weight === 1 ? "" : `×${Number(edge.weight.toPrecision(3))}`;
    const style = { fill: colours.paper, ink: colours.ink, font: colours.font, size: 13 * Math.min(unit, 1.5) };
    if (note) pill(ctx, note, edge.middle[0], edge.middle[1], style);
  }
  ctx.restore();
}

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {number[][]} points
 */
function trace(ctx, points) {
  ctx.beginPath();
  for (const [x, y] of points) ctx.lineTo(x, y);
}

/**
 * The edge nearest to a point, if it is within reach.
 * @param {Edge[]} edges
 * @param {Point} point
 * @param {number} reach
 */
export function edgeAt(edges, { x, y }, reach) {
  let nearest;
  for (const edge of edges) {
    for (let at = 1; at < edge.line.length; at++) {
      const [[x1, y1], [x2, y2]] = [edge.line[at - 1], edge.line[at]];
      const [dx, dy] = [x2 - x1, y2 - y1];
      const along = Math.max(0, Math.min(1, ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy || 1)));
      const distance = Math.hypot(x1 + along * dx - x, y1 + along * dy - y);
      if (distance < reach) [nearest, reach] = [edge, distance];
    }
  }
  return nearest;
}

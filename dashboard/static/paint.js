// How one argument is drawn.

import { colour } from "./dom.js";
import { arrow } from "./reel.js";

const wraps = new Map();
const split = (text, granularity) =>
  Array.from(new Intl.Segmenter(undefined, { granularity }).segment(text), (part) => part.segment);

// Breaks between words in any script, and inside a word only if it is wider than a line.
function wrap(ctx, text, width, most) {
  const key = [ctx.font, width, most, text].join("\n");
  if (wraps.has(key)) return wraps.get(key);
  const fits = (line) => ctx.measureText(line.trimEnd()).width <= width;
  const pieces = split(text.slice(0, 400).replace(/\s+/g, " "), "word").flatMap((word) =>
    fits(word) ? [word] : split(word, "grapheme"),
  );
  const lines = [""];
  for (const piece of pieces) {
    const joined = lines.at(-1) + piece;
    if (fits(joined) || (/^[.,;:!?)、。]$/.test(piece) && fits(joined.slice(0, -2)))) lines[lines.length - 1] = joined;
    else lines.push(piece.trimStart());
  }
  const kept = lines.slice(0, most).map((line) => line.trim());
  if (lines.length > most) kept[most - 1] += "…";
  if (wraps.size > 5000) wraps.clear();
  wraps.set(key, kept);
  return kept;
}

function pill(ctx, text, x, y, fill, ink, font) {
  ctx.font = `600 12px ${font}`;
  const width = ctx.measureText(text).width + 12;
  ctx.fillStyle = fill;
  ctx.beginPath();
  ctx.roundRect(x - width / 2, y - 8, width, 16, 8);
  ctx.fill();
  ctx.fillStyle = ink;
  ctx.fillText(text, x, y + 0.5);
}

export function constraints(node) {
  if (node.locked) return "locked";
  const bounds = node.bounds && `${node.bounds[0]}–${node.bounds[1]}`;
  return [bounds, node.cost && `cost ×${node.cost}`].filter(Boolean).join(", ");
}

// Zoomed out, small type is dropped in favour of what can still be read.
export function paint(ctx, x, y, node, { scene, figures, colours, scale, selected, faded }) {
  const { width, height, lines } = scene.box;
  const [left, top] = [x - width / 2, y - height / 2];
  const look = scene.looks[node.polarity];
  const hue = colour(look, colours);
  const { ink, paper, font } = colours;
  ctx.save();
  ctx.setLineDash([]);
  ctx.textAlign = "center";
  ctx.textBaseline = "middle";
  ctx.beginPath();
  if (scale < 0.12) ctx.rect(left, top, width, height);
  else ctx.roundRect(left, top, width, height, 9);
  if (selected) {
    ctx.strokeStyle = ink;
    ctx.lineWidth = 10;
    ctx.stroke();
  }
  ctx.fillStyle = paper;
  ctx.fill();
  const opacity = faded ? 0.45 : 1;
  ctx.globalAlpha = opacity * (scale < 0.3 ? 0.35 : colours.dark ? 0.2 : 0.12);
  ctx.fillStyle = ctx.strokeStyle = hue;
  ctx.fill();
  ctx.globalAlpha = opacity;
  ctx.lineWidth = node.topic ? 4 : 1.8;
  ctx.stroke();
  if (scale < 0.3) {
    ctx.fillRect(left, top + height - 14, width * Math.max(0, figures.strength), 14);
    ctx.fillStyle = ink;
    ctx.font = `700 72px ${font}`;
    ctx.fillText(look.sign, x, y - 2);
    return ctx.restore();
  }
  const far = scale < 0.6;
  const size = far ? 19 : 15;
  const room = height - (far ? 26 : 40);
  const most = far ? Math.floor(room / 20) : lines;
  ctx.fillStyle = ink;
  ctx.font = `600 ${size}px ${font}`;
  const label = wrap(ctx, node.label, width - 16, most);
  label.forEach((line, row) => {
    const offset = (row - (label.length - 1) / 2) * (size + 1.5);
    ctx.fillText(line, x, top + 5 + room / 2 + offset, width - 8);
  });
  ctx.font = `${far ? 16 : 13}px ${font}`;
  if (!far) ctx.fillText(`base ${arrow(figures.scores)}`, x, top + height - 27, width - 10);
  ctx.fillText(`strength ${arrow(figures.strengths)}`, x, top + height - 12, width - 10);
  ctx.fillStyle = hue;
  ctx.beginPath();
  if (look.sign) ctx.arc(left + 2, top + 2, far ? 14 : 11, 0, 2 * Math.PI);
  ctx.fill();
  ctx.fillStyle = paper;
  ctx.font = `700 ${far ? 23 : 18}px ${font}`;
  ctx.fillText(look.sign, left + 2, top + 3);
  const limits = constraints(node);
  if (node.topic) pill(ctx, "topic", left + 40, top - 3, hue, paper, font);
  if (limits) pill(ctx, limits, left + width - 8 - 3 * limits.length, top - 3, ink, paper, font);
  if (node.more) pill(ctx, `+${node.more} more`, left + width - 24, top + height + 7, colours.line, paper, font);
  ctx.restore();
}

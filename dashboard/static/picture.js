// The whole graph as a PNG, at a size that can be read, with its legend.

import { el } from "./dom.js";

const LONGEST_SIDE = 6000;

export function savePicture(graph) {
  const { network, colours } = graph;
  const { scene, frame } = graph.reel;
  const [left, top, width, height] = scene.extent;
  const [x, y] = [left + width / 2, top + height / 2];
  const sharpness = window.devicePixelRatio;
  const scale = Math.min(2, LONGEST_SIDE / Math.max(width, height)) / sharpness;
  const view = { position: network.getViewPosition(), scale: network.getScale() };

  graph.magnified = sharpness;
  network.setSize(`${Math.ceil(width * scale)}px`, `${Math.ceil(height * scale)}px`);
  network.moveTo({ position: { x, y }, scale });
  network.redraw();
  const drawn = graph.root.querySelector("canvas");
  const canvas = el("canvas", { width: Math.max(drawn.width, 1100), height: drawn.height + 80 });
  const ctx = canvas.getContext("2d");
  ctx.fillStyle = colours.paper;
  ctx.fillRect(0, 0, canvas.width, canvas.height);
  ctx.drawImage(drawn, (canvas.width - drawn.width) / 2, 0);
  graph.magnified = 1;
  network.setSize("100%", "100%");
  network.moveTo(view);

  const legend = Object.entries(scene.looks).map(([kind, look]) => `${look.sign} ${kind}`);
  const state = [scene.film.captions[frame], scene.leftOut];
  Object.assign(ctx, { fillStyle: colours.ink, font: `22px ${colours.font}`, textAlign: "center" });
  ctx.fillText([...legend, "solid with a bar: attack", "dashed: support"].join("     "), canvas.width / 2, canvas.height - 52);
  ctx.fillText(state.filter(Boolean).join(" · "), canvas.width / 2, canvas.height - 20);
  canvas.toBlob((blob) => {
    const link = el("a", { href: URL.createObjectURL(blob), download: `${scene.title || "graph"}.png` });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 10000);
  });
}

// The vis network: one instance that outlives reruns, so zoom and position stay. Python owns
// the framework, so every gesture here only reports what the user wants.

import { colour, el, theme } from "./dom.js";
import { constraints, paint } from "./paint.js";
import { library } from "./wire.js";

const OPTIONS = {
  physics: false,
  layout: { improvedLayout: false },
  interaction: { selectConnectedEdges: false, tooltipDelay: 350, zoomSpeed: 0.6 },
  edges: { selfReference: { size: 24 }, selectionWidth: 2 },
};

export class Graph {
  // `on` has the handlers: pick, place, add and connect.
  constructor(reel, on) {
    Object.assign(this, { reel, on, picked: null, relation: null, sent: new Map() });
    this.root = el("div", { className: "cq-canvas", role: "img" });
    this.ready = library("vis").then(() => this.create());
  }

  create() {
    this.nodes = new window.vis.DataSet();
    this.edges = new window.vis.DataSet();
    const data = { nodes: this.nodes, edges: this.edges };
    const network = (this.network = new window.vis.Network(this.root, data, OPTIONS));
    this.root.network = network; // Lets a test find a node on the canvas.
    this.root.querySelector(".vis-network").removeAttribute("tabindex");
    network.on("click", (event) => this.clicked(event));
    network.on("doubleClick", ({ pointer }) => {
      const free = !network.getNodeAt(pointer.DOM) && !network.getEdgeAt(pointer.DOM);
      if (free) this.on.add([Math.round(pointer.canvas.x), Math.round(pointer.canvas.y)]);
    });
    network.on("dragStart", () => (this.dragging = true));
    network.on("dragEnd", (event) => this.dragged(event));
    network.on("zoom", () => (this.steered = true));
    network.on("afterDrawing", (ctx) => this.drawRubberBand(ctx));
    // Scrolling past the graph must not zoom it.
    const guard = (event) => event.ctrlKey || event.metaKey || event.stopPropagation();
    this.root.addEventListener("wheel", guard, { capture: true, passive: true });
    for (const phase of ["down", "move", "up"]) {
      this.root.addEventListener(`pointer${phase}`, (event) => this.connecting(phase, event));
    }
    // vis leaves its tooltip up when the pointer leaves the canvas.
    this.root.addEventListener("pointerleave", () => this.hideTooltip());
    this.observer = new ResizeObserver(() => this.refit());
    this.observer.observe(this.root);
  }

  async update() {
    this.updating = true; // It ends by drawing, so nothing else need draw until then.
    await this.ready;
    this.updating = false;
    const { scene } = this.reel;
    if (this.gone) return;
    this.colours = theme(this.root);
    this.hideTooltip();
    this.root.setAttribute("aria-label", `Graph of ${scene.nodes.length} arguments`);
    const why = scene.why?.name === this.picked?.name ? scene.why : null;
    const marks = new Map();
    for (const [kind, ids] of Object.entries(why?.paths ?? {})) {
      for (const id of ids) marks.set(id, marks.has(id) && marks.get(id) !== kind ? "unknown" : kind);
    }
    const onPath = scene.edges.filter((edge) => marks.has(edge.id));
    this.lit = onPath.length ? new Set(onPath.flatMap((edge) => [edge.from, edge.to])) : null;
    this.sync(this.edges, scene.edges.map((edge) => this.visEdge(edge, marks.get(edge.id))));
    this.sync(this.nodes, scene.nodes.map((node) => this.visNode(node)));
    if (this.work !== scene.work) this.steered = false;
    this.work = scene.work;
    this.refit();
  }

  // Hands vis only what changed, which is what keeps large graphs quick.
  sync(set, items) {
    const wanted = new Set(items.map((item) => item.id));
    const stale = set.getIds().filter((id) => !wanted.has(id));
    stale.forEach((id) => this.sent.delete(id));
    if (stale.length) set.remove(stale);
    const changed = items.filter((item) => {
      const [text, before] = [JSON.stringify(item), this.sent.get(item.id)];
      this.sent.set(item.id, text);
      return text !== before;
    });
    if (changed.length) set.update(changed);
  }

  visNode(node) {
    const { id, x, y, shape } = node;
    const { width, height } = this.reel.scene.box;
    const title = [node.label, this.reel.scene.looks[node.polarity].sign && `${node.polarity} to the topic`, constraints(node)];
    const ctxRenderer = (at) => ({
      drawNode: () => this.drawNode(at),
      nodeDimensions: { width, height },
    });
    const hover = title.filter(Boolean).join("\n");
    return { id, x, y, shape, ctxRenderer, title: hover, size: height / 2, label: `${width}` };
  }

  visEdge(edge, mark) {
    const { colours } = this;
    const hue = mark ? colour(this.reel.scene.looks[mark], colours) : colours.line;
    const color = { color: hue, highlight: colours.ink, opacity: this.lit && !mark ? 0.35 : 1 };
    const arrows = { to: { enabled: true, scaleFactor: mark ? 0.55 : 0.75 } };
    return { ...edge, color, arrows, width: mark ? 3.5 : 1.8, title: edge.relation };
  }

  drawNode({ ctx, id, x, y }) {
    const node = this.reel.nodes.get(id);
    if (!node) return;
    const { scene } = this.reel;
    paint(ctx, x, y, node, {
      scene,
      figures: this.reel.figures(node.name),
      colours: this.colours,
      scale: this.network.getScale() * (this.magnified ?? 1),
      selected: [this.picked?.name, scene.marked, this.source?.name].includes(node.name),
      faded: this.lit && !this.lit.has(id),
    });
  }

  redraw() {
    if (this.colours && !this.gone && !this.updating) this.network.redraw();
  }

  // Fits the graph into view, unless the user has chosen a view of their own.
  refit() {
    const { scene } = this.reel;
    if (!this.colours || this.gone || !this.root.clientWidth) return;
    this.network.setSize("100%", "100%");
    if (!this.steered && !this.dragging && scene.nodes.length) {
      const { x, y, width, height } = this.extent(36);
      const largest = this.colours.size / 12;
      const scale = Math.min(this.root.clientWidth / width, this.root.clientHeight / height, largest);
      this.network.moveTo({ position: { x, y }, scale });
    }
    this.redraw();
  }

  // The rectangle that holds all nodes, curves and self-loops, with a margin.
  extent(margin) {
    const { nodes, edges, box } = this.reel.scene;
    const loops = edges.some((edge) => edge.from === edge.to) ? 50 : 0;
    const span = (axis, half) => {
      const ends = nodes.flatMap(({ x, y }) => [[x, y][axis] - half, [x, y][axis] + half]);
      const values = [...ends, ...edges.map((edge) => edge.middle[axis])];
      const [low, high] = [Math.min(...values), Math.max(...values)];
      return [(low + high) / 2, high - low + margin + loops];
    };
    const [[x, width], [y, height]] = [span(0, box.width / 2 + 6), span(1, box.height / 2)];
    return { x, y, width, height };
  }

  hideTooltip() {
    clearTimeout(this.network.interactionHandler.popupTimer);
    this.network.interactionHandler.popup?.hide();
  }

  fit() {
    this.steered = false;
    this.refit();
  }

  zoom(factor) {
    this.steered = true;
    this.network.moveTo({ scale: this.network.getScale() * factor });
  }

  // Brings an argument into view at a size that can be read.
  centre(name) {
    const node = this.reel.scene.nodes.find((other) => other.name === name);
    if (!node || (!this.steered && this.network.getScale() >= 0.6)) return;
    this.steered = true;
    const scale = Math.max(0.8, this.network.getScale());
    this.network.moveTo({ position: { x: node.x, y: node.y }, scale });
  }

  clicked({ pointer, edges }) {
    if (this.relation || performance.now() - this.draggedAt < 150) return;
    const node = this.reel.nodes.get(this.network.getNodeAt(pointer.DOM));
    this.on.pick(node ? { name: node.name } : edges.length ? { edge: edges[0] } : null);
  }

  dragged({ nodes }) {
    this.dragging = false;
    if (this.relation) return;
    this.draggedAt = performance.now();
    this.steered = true;
    if (!nodes.length) return;
    const { x, y } = this.network.getPosition(nodes[0]);
    if (this.reel.scene.editable) this.sent.delete(nodes[0]);
    this.on.place(this.reel.nodes.get(nodes[0]).name, [Math.round(x), Math.round(y)]);
  }

  // With a relation set, dragging or clicking from one argument to another draws that edge.
  setRelation(relation) {
    Object.assign(this, { relation, source: null });
    this.root.classList.toggle("cq-drawing", Boolean(relation));
    this.network?.setOptions({ interaction: { dragNodes: !relation, dragView: !relation } });
    this.redraw();
  }

  connecting(phase, event) {
    if (!this.relation || (phase === "move" && !this.source)) return;
    const frame = this.root.getBoundingClientRect();
    const point = { x: event.clientX - frame.left, y: event.clientY - frame.top };
    const node = this.reel.nodes.get(this.network.getNodeAt(point));
    this.pointer = this.network.DOMtoCanvas(point);
    if (phase === "down") {
      this.fresh = !this.source;
      this.source ??= node;
    } else if (phase === "up" && this.source && !(this.fresh && node?.id === this.source.id)) {
      if (node && node.id !== this.source.id) this.on.connect(this.source.name, node.name, this.relation);
      this.source = null;
    }
    this.redraw();
  }

  drawRubberBand(ctx) {
    if (!this.source || !this.reel.nodes.has(this.source.id)) return;
    const { x, y } = this.network.getPosition(this.source.id);
    ctx.save();
    Object.assign(ctx, { strokeStyle: this.colours.ink, lineWidth: 2.5 });
    ctx.setLineDash(this.relation === "support" ? [7, 6] : []);
    ctx.beginPath();
    ctx.moveTo(x, y);
    ctx.lineTo(this.pointer.x, this.pointer.y);
    ctx.stroke();
    ctx.restore();
  }

  destroy() {
    this.gone = true;
    this.ready.then(() => {
      this.observer.disconnect();
      this.network.destroy();
    });
  }
}

// A plotly chart that is updated in place, in the page's colours.

import { el, theme } from "./dom.js";
import { library } from "./wire.js";

const CONFIG = { displayModeBar: false, scrollZoom: false, doubleClick: false };

export class Plot {
  constructor() {
    this.root = el("div", { className: "cq-plot", role: "img" });
    this.area = el("div");
    // Plotly would lay the whole chart out again to move a marker of its own.
    this.marker = el("span", { className: "cq-marker", hidden: true });
    this.root.append(this.area, this.marker);
    this.observer = new ResizeObserver(() => this.figure && this.draw());
    this.observer.observe(this.root);
  }

  // With a `point`, the chart has a marker that `mark` moves.
  async show(figure, description, point = null) {
    Object.assign(this, { figure, point });
    this.root.hidden = !figure;
    this.root.setAttribute("aria-label", description);
    if (figure?.layout.height) this.root.style.height = `${figure.layout.height}px`;
    await library("plotly");
    this.draw();
  }

  draw() {
    if (!this.figure || !window.Plotly || !this.root.clientWidth) return;
    const { ink, paper, grid, line, font, size } = theme(this.root);
    const axis = { gridcolor: grid, zerolinecolor: line, linecolor: grid, fixedrange: true, ticklabelstandoff: 4 };
    const template = {
      layout: {
        font: { color: ink, family: font, size: size * 0.87 },
        paper_bgcolor: paper,
        plot_bgcolor: paper,
        xaxis: axis,
        yaxis: axis,
        hoverlabel: { font: { family: font } },
      },
    };
    const { data, layout } = structuredClone(this.figure);
    const [width, height] = [this.root.clientWidth, this.root.clientHeight];
    this.drawing = window.Plotly.react(this.area, data, { ...layout, template, width, height }, CONFIG);
    // Margins that fit their labels move the axes after `react` has returned.
    if (!this.drawn) this.area.on("plotly_afterplot", () => this.mark(this.point));
    this.drawn = this.figure;
    this.mark(this.point);
  }

  mark(point) {
    this.point = point;
    this.marker.hidden = !point?.every(Number.isFinite) || !this.figure || this.drawn !== this.figure;
    if (this.marker.hidden) return;
    // Plotly has no public way from a value to a pixel. Without this one, the marker is left out.
    const { xaxis, yaxis } = this.area._fullLayout ?? {};
    const [x, y] = [xaxis, yaxis].map((axis, at) => axis?._offset + axis?.c2p?.(point[at]));
    this.marker.hidden = Number.isNaN(x + y);
    this.marker.style.translate = `${x}px ${y}px`;
  }

  destroy() {
    this.figure = null;
    this.observer.disconnect();
    // Plotly throws if a chart is purged while its margins are still being fitted.
    this.drawing?.then(() => window.Plotly.purge(this.area));
  }
}

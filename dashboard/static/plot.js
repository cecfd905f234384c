// A plotly chart that is updated in place, in the page's colours.

import { el, theme } from "./dom.js";
import { library } from "./wire.js";

const CONFIG = { displayModeBar: false, scrollZoom: false, doubleClick: false };

export class Plot {
  constructor() {
    this.root = el("div", { className: "cq-plot", role: "img" });
    this.area = el("div");
    this.root.append(this.area);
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
    if (this.point) {
      const marker = { size: 14, color: ink, line: { color: paper, width: 2 } };
      const [x, y] = this.point.map((value) => [value]);
      data.push({ type: "scatter", mode: "markers", x, y, marker, hoverinfo: "skip", showlegend: false, cliponaxis: false });
    }
    const [width, height] = [this.root.clientWidth, this.root.clientHeight];
    window.Plotly.react(this.area, data, { ...layout, template, width, height }, CONFIG);
    this.drawn = this.figure;
  }

  mark(point) {
    const moved = String(point) !== String(this.point);
    this.point = point;
    if (!moved || !this.figure || this.drawn !== this.figure) return;
    window.Plotly.restyle(this.area, { x: [[point[0]]], y: [[point[1]]] }, this.figure.data.length);
  }

  destroy() {
    this.figure = null;
    this.observer.disconnect();
    window.Plotly?.purge(this.area);
  }
}

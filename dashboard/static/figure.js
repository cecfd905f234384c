// A chart on its own.

import { component } from "./dom.js";
import { Plot } from "./plot.js";

class Figure extends Plot {
  update({ figure, description }) {
    this.show(figure, description);
  }
}

export const { render, unmount } = component(Figure);

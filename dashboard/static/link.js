// A link to the framework, with a button that copies it.

import { button, component, div, el } from "./dom.js";

class Link {
  constructor({ about = "It holds the framework and the question." }) {
    this.address = el("input", { readOnly: true, className: "cq-grow", "aria-label": "Link" });
    this.copy = button("Copy", "Copy the link", () => {
      this.address.select();
      // The clipboard API is missing over plain HTTP, which is how a classroom is served.
      this.copy.textContent = document.execCommand("copy") ? "Copied" : "Press Ctrl+C";
    });
    const local = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
    const note =
      `${about} ` +
      (local
        ? "It opens only on a computer that runs ceqarg. " +
          "For a link that others can use, open ceqarg by this computer's network address first."
        : "It opens for anyone who can reach this server.");
    this.root = div("cq-link", div("cq-row", this.address, this.copy), el("p", { className: "cq-hint" }, note));
  }

  update({ token, parameter = "link" }) {
    const address = `${location.origin}${location.pathname}?${parameter}=${token}`;
    if (address !== this.address.value) this.copy.textContent = "Copy";
    this.address.value = address;
  }
}

export const { render, unmount } = component(Link);

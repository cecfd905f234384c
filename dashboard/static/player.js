// Play, pause, step and scrub. All of it runs in the browser.

import { button, div, el, isTyping, setText } from "./dom.js";

const SPEEDS = [1, 2, 5, 10, 30, 60];

export class Player {
  constructor(reel) {
    this.reel = reel;
    const control = (text, name, onclick) => button(text, name, onclick, { "aria-label": name });
    this.toggler = button("Play", "Play or pause (space bar; the arrow keys step)", () => this.toggle(), { className: "cq-primary" });
    this.buttons = div(
      "cq-group",
      control("‹", "Step back", () => this.go(reel.frame - 1)),
      this.toggler,
      control("›", "Step forward", () => this.go(reel.frame + 1)),
    );
    this.slider = el("input", { type: "range", min: 0, oninput: () => this.go(Number(this.slider.value)) });
    this.caption = el("output", { "aria-live": "off" });
    const options = SPEEDS.map((speed) => el("option", { value: speed, selected: speed === 5 }, `${speed} / s`));
    this.speed = el("select", { "aria-label": "Steps per second", title: "Steps per second" }, ...options);
    this.account = el("p", { className: "cq-account" });
    this.root = div("cq-player", div("cq-controls", this.buttons, this.slider, this.caption, this.speed), this.account);
  }

  update() {
    const { scene, last } = this.reel;
    this.root.hidden = last === 0 || !scene.film.captions[0];
    this.buttons.hidden = this.speed.hidden = Boolean(scene.sweeping);
    this.slider.max = last;
    this.slider.setAttribute("aria-label", scene.sweeping ? "Base score" : "Step");
  }

  tick() {
    const { scene, frame } = this.reel;
    if (!scene.film) return;
    this.slider.value = frame;
    this.slider.setAttribute("aria-valuetext", scene.film.captions[frame]);
    setText(this.caption, scene.film.captions[frame]);
    setText(this.account, scene.film.accounts[frame]);
  }

  go(frame) {
    this.pause();
    this.reel.show(frame);
  }

  toggle() {
    if (this.playing) return this.pause();
    if (this.reel.frame === this.reel.last) this.reel.show(0);
    setText(this.toggler, "Pause");
    this.account.setAttribute("aria-live", "off");
    let shownAt = performance.now();
    const advance = (now) => {
      const interval = 1000 / this.speed.value;
      // No step is skipped: a slow machine plays more slowly.
      if (now - shownAt >= interval - 2) {
        shownAt = Math.max(shownAt + interval, now - interval);
        this.reel.show(this.reel.frame + 1);
      }
      if (this.reel.frame === this.reel.last) this.pause();
      else this.playing = requestAnimationFrame(advance);
    };
    this.playing = requestAnimationFrame(advance);
  }

  pause() {
    cancelAnimationFrame(this.playing);
    this.playing = 0;
    setText(this.toggler, "Play");
    this.account.setAttribute("aria-live", "polite");
  }

  // Takes a key unless a control has a use for it. `near` is whether the focus is in this stage.
  key(event, near) {
    const { target, key } = event;
    const modified = event.ctrlKey || event.metaKey || event.altKey;
    if (modified || isTyping(target) || this.root.hidden) return;
    const inControl = target.closest?.("button, input, a, summary, [role=dialog], [role=radio]");
    const { frame } = this.reel;
    const frames = { ArrowLeft: frame - 1, ArrowRight: frame + 1 };
    const steps = (!inControl || near) && !["range", "radio"].includes(target.type);
    const plays = !inControl || target === this.slider;
    if (key in frames && steps) this.go(frames[key]);
    else if (key === " " && plays) this.toggle();
    else return;
    event.preventDefault();
  }
}

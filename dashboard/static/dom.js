// Small helpers for building elements. Text is only ever set as text, never parsed as HTML.

export function el(name, properties = {}, ...children) {
  const element = document.createElement(name);
  for (const [key, value] of Object.entries(properties)) {
    if (key.includes("-") || key === "role" || key === "list") element.setAttribute(key, value);
    else if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else element[key] = value;
  }
  element.append(...children.filter(Boolean));
  return element;
}

export const div = (className, ...children) => el("div", { className }, ...children);

export const button = (text, title, onclick, properties = {}) =>
  el("button", { type: "button", title, onclick, ...properties }, text);

export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export const press = (element, on) => element.setAttribute("aria-pressed", String(on));

export const isTyping = (element) =>
  element.matches?.("input:not([type=checkbox], [type=range]), textarea, select");

export const presenting = () => document.documentElement.classList.contains("cq-presenting");

export function theme(element) {
  const style = getComputedStyle(element);
  const read = (name) => style.getPropertyValue(`--st-${name}`).trim();
  const paper = read("background-color") || "#ffffff";
  const dark = parseInt(paper.slice(3, 5), 16) < 128;
  return {
    dark,
    paper,
    ink: read("text-color") || "#1c2430",
    line: dark ? "#aab4c2" : "#56606e",
    grid: dark ? "#2c3442" : "#e4e8ee",
    font: read("font") || "sans-serif",
    size: parseFloat(getComputedStyle(document.documentElement).fontSize),
  };
}

export const colour = (look, colours) => (colours.dark ? look.dark : look.light);

// Streamlit calls a component again for new data or a new theme; this keeps one view per mount.
export function component(View) {
  const views = new WeakMap();
  return {
    render({ parentElement, data }) {
      if (!views.has(parentElement)) {
        const view = new View(data);
        view.root.classList.add("cq");
        parentElement.append(view.root);
        views.set(parentElement, view);
      }
      views.get(parentElement).update(data);
    },
    unmount({ parentElement }) {
      const view = views.get(parentElement);
      view?.destroy?.();
      view?.root.remove();
      views.delete(parentElement);
    },
  };
}

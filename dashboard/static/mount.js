// @ts-check
// Loads the scripts and styles, and hands each mounted element to its component. Streamlit gets
// this file as text, so it can import nothing by a relative address.

/** @typedef {{ render(mounted: object): void, unmount?(mounted: object): void }} Component */
/** @typedef {(name: "vis" | "plotly") => Promise<unknown>} LoadLibrary */
/** @typedef {{ components: Promise<Record<string, Component>>, loadLibrary: LoadLibrary }} Loader */

const LIBRARIES = { vis: "vis-network.min.js", plotly: "plotly.min.js" };
const FIRST_WAIT = 1000;
const LONGEST_WAIT = 8000;
// The message has its own style, because the style sheet may be the part that is missing.
const MESSAGE_STYLE =
  "position: fixed; inset: auto 1rem 1rem; z-index: 1000000; padding: 0.7rem 1rem; " +
  "border-radius: 8px; background: #8f3a00; color: white; font-family: sans-serif;";

/**
 * Calls `load` until it succeeds, with a message on the page for as long as it has not.
 * @template T
 * @param {(attempt: number) => Promise<T>} load
 */
async function persistently(load) {
  const message = document.createElement("div");
  message.className = "cq-unloaded";
  message.style.cssText = MESSAGE_STYLE;
  message.setAttribute("role", "alert");
  message.textContent = "A part of this page could not be loaded from the server. Trying again…";
  for (let attempt = 0; ; attempt++) {
    try {
      const loaded = await load(attempt);
      message.remove();
      return loaded;
    } catch {
      document.body.append(message);
      const wait = Math.min(FIRST_WAIT * 2 ** attempt, LONGEST_WAIT);
      await new Promise((resume) => setTimeout(resume, wait));
    }
  }
}

/** @param {string} src */
const addScript = (src) =>
  new Promise((onload, onerror) => {
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
  });

/**
 * At the start of the body, its rules come after Streamlit's and before those of a single page.
 * @param {string} href
 */
const addStyles = (href) =>
  new Promise((onload, onerror) => {
    const link = document.createElement("link");
    document.body.prepend(Object.assign(link, { rel: "stylesheet", href, onload, onerror }));
  });

/**
 * @param {string} base
 * @returns {Loader}
 */
function loader(base) {
  const folder = new URL(base, location.href).href;
  // A browser remembers that a module failed, so each attempt has a folder of its own.
  const attempted = (/** @type {number} */ attempt) => (attempt ? `${folder}-${attempt}` : folder);
  return {
    components: persistently((attempt) => import(`${attempted(attempt)}/components.js`)),
    loadLibrary: (name) => persistently(() => addScript(`${folder}/${LIBRARIES[name]}`)),
  };
}

/** @param {{ data: string }} given Its data is JSON, which names the component's module. */
export default function mount(given) {
  const mounted = { ...given, data: JSON.parse(given.data) };
  const { base, module } = mounted.data;
  const page = /** @type {Window & { ceqargLoader?: Loader, ceqargStyles?: Promise<unknown> }} */ (
    window
  );
  page.ceqargLoader ??= loader(base);
  page.ceqargStyles ??= persistently(() => addStyles(`${base}/styles.css`));
  const { components, loadLibrary } = page.ceqargLoader;
  // A component measures its elements, so it waits until they have their styles.
  const component = page.ceqargStyles.then(() => components).then((all) => all[module]);
  component.then((loaded) => loaded.render({ ...mounted, loadLibrary }));
  return () => component.then((loaded) => loaded.unmount?.(mounted));
}

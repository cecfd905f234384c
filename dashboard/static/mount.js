// @ts-check
// Loads the scripts, and hands each mounted element to its component. Streamlit gets this file as
// text, so it can import nothing by a relative address.

/** @typedef {{ data: { module: string, base: string } }} Mounted */
/** @typedef {{ render(mounted: object): void, unmount?(mounted: object): void }} Component */
/** @typedef {(name: "vis" | "plotly") => Promise<unknown>} LoadLibrary */
/** @typedef {{ components: Promise<Record<string, Component>>, loadLibrary: LoadLibrary }} Loader */

const LIBRARIES = { vis: "vis-network.min.js", plotly: "plotly.min.js" };
const FIRST_WAIT = 1000;
const LONGEST_WAIT = 8000;

/**
 * Calls `load` until it succeeds, with a message on the page for as long as it has not.
 * @template T
 * @param {(attempt: number) => Promise<T>} load
 */
async function persistently(load) {
  const message = document.createElement("div");
  message.className = "cq-unloaded";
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

/** @param {Mounted} mounted */
export default function mount(mounted) {
  const page = /** @type {Window & { ceqargLoader?: Loader }} */ (window);
  page.ceqargLoader ??= loader(mounted.data.base);
  const { components, loadLibrary } = page.ceqargLoader;
  const component = components.then((all) => all[mounted.data.module]);
  component.then((loaded) => loaded.render({ ...mounted, loadLibrary }));
  return () => component.then((loaded) => loaded.unmount?.(mounted));
}

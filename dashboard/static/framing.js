// @ts-check

/** Whether this page is in another site's frame, where Streamlit's upload cookie is held back. */
export function inForeignFrame() {
  if (window.top === window.self) return false;
  const probe = "ceqarg-probe=1";
  try {
    // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store is missing over plain HTTP.
    document.cookie = `${probe}; SameSite=Lax; Max-Age=5`;
    return !document.cookie.includes(probe);
  } catch {
    return true;
  }
}

// @ts-check

/**
 * On a phone the side controls lie over the page. Closes them if they cover this element.
 * @param {Element} element
 */
export function uncover(element) {
  const side = document.querySelector("[data-testid=stSidebar][data-collapsed=false]");
  if (!side || side.getBoundingClientRect().right <= element.getBoundingClientRect().left + 1) return;
  /** @type {HTMLElement | null} */ (side.querySelector("[data-testid=stSidebarCollapseButton] button"))?.click();
}

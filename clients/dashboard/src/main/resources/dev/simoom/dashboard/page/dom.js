// Builds elements and formats text. Data from a run always enters the page as a text node, never as markup.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 */
export function find(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) {
    throw new Error(`the page lacks #${id}`);
  }
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/**
 * A row with one item on the left and one on the right.
 * @param {Node | string} left
 * @param {Node | string} right
 */
export const row = (left, right) => make("div", "row", make("span", "", left), make("small", "", right));

/**
 * @param {string} colour
 * @param {string} label
 */
export function key(colour, label) {
  const swatch = make("i", "swatch");
  swatch.style.setProperty("--tone", colour);
  return make("span", "", swatch, label);
}

/** @param {number} value */
export function figure(value, digits = 3) {
  if (!Number.isFinite(value)) {
    return "–";
  }
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const text = size === 0 || (size >= 1e-3 && size < 1e6) ? String(rounded) : rounded.toExponential();
  return text.replace("e+", "e").replaceAll("-", "−");
}

/** @param {number | string} value */
export const count = (value) => Number(value).toLocaleString("en-US");

/** @param {number} seconds */
export function duration(seconds) {
  const whole = Math.round(seconds);
  const [days, hours, minutes] = [whole / 86400, (whole / 3600) % 24, (whole / 60) % 60].map(Math.floor);
  if (whole < 3600) {
    return minutes ? `${minutes} min ${whole % 60} s` : `${whole} s`;
  }
  return days ? `${days} d ${hours} h` : `${hours} h ${minutes} min`;
}

/** @param {string} name such as kinetic_energy */
export const words = (name) => name.replaceAll("_", " ");

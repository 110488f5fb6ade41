// Maps values to colours, and describes the matching legend.

/** @import { Extent, Painting } from "./types.js" */

export const PALETTE = ["#5ab8f0", "#f5b04c", "#58d0a0", "#f2777a", "#b197fc", "#e8dc6a", "#f093c8", "#7fdbe0"];

// Each ramp gets steadily lighter, so it works without colour vision. Those of the fluid and the walls stay darker,
// because particles are drawn over them.
export const RAMPS = {
  particles: ["#8447d1", "#cf4a93", "#f4745a", "#fdb447", "#fcf3a8"],
  fluid: ["#0d1b33", "#11365e", "#145a8a", "#1b84a6", "#45b5bb"],
  walls: ["#2b1512", "#4f1d16", "#782819", "#a03a1c", "#c2562a"],
};

const SCENERY = "#8b97a8";
const MOST_KEYS = 12;

/** @param {string} colour */
const channels = (colour) => [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));

/**
 * The length of each vector, or the values themselves if they are scalars.
 * @param {Float32Array} values
 * @param {number} width
 */
export function sizes(values, width) {
  return width === 1
    ? values
    : Float32Array.from({ length: values.length / 3 }, (_, i) =>
        Math.hypot(values[3 * i], values[3 * i + 1], values[3 * i + 2]),
      );
}

/**
 * The least and the greatest of the finite values. Without any, the first is above the second.
 * @param {Iterable<number>} values
 * @returns {Extent}
 */
export function extentOf(values) {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const value of values) {
    if (Number.isFinite(value)) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }
  return [low, high];
}

/**
 * Values outside the range get the colour of its nearer end. NaN is grey.
 * @param {string} title
 * @param {Float32Array} values
 * @param {string[]} ramp
 * @param {Extent} range
 * @returns {Painting}
 */
export function byValue(title, values, ramp, [low, high]) {
  const stops = ramp.map(channels);
  const grey = channels(SCENERY);
  const colours = new Uint8Array(3 * values.length);
  values.forEach((value, i) => {
    const share = high > low ? Math.max(0, Math.min(1, (value - low) / (high - low))) : 0.5;
    const place = share * (stops.length - 1);
    const below = Math.min(Math.floor(place), stops.length - 2);
    for (let c = 0; c < 3; c++) {
      colours[3 * i + c] = Number.isFinite(value)
        ? stops[below][c] + (place - below) * (stops[below + 1][c] - stops[below][c])
        : grey[c];
    }
  });
  return { colours, legend: { title, bar: { ramp, range: [low, high] }, keys: [] } };
}

/**
 * @param {string} title
 * @param {Int32Array} classes
 * @param {(index: number) => string} label
 * @returns {Painting}
 */
export function byClass(title, classes, label) {
  const palette = PALETTE.map(channels);
  const colours = new Uint8Array(3 * classes.length);
  classes.forEach((index, i) => {
    colours.set(palette[index % palette.length], 3 * i);
  });
  const keys = [...new Set(classes)]
    .sort((a, b) => a - b)
    .slice(0, MOST_KEYS)
    .map((index) => ({ colour: PALETTE[index % PALETTE.length], label: label(index) }));
  return { colours, legend: { title, keys } };
}

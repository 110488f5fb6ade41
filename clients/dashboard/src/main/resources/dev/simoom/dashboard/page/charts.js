// Chooses a run's charts: one for each probe, and one for each kind of total.
import { words } from "./dom.js";

/** @import { History, Probe, ProbeChart, Real, Series } from "./types.js" */

/**
 * @typedef {object} Chart
 * @property {string} title
 * @property {string} unit
 * @property {string} across the name and unit of the horizontal axis
 * @property {{label: string, x: number[], y: Real[]}[]} lines
 * @property {boolean} [logarithmic] on the vertical axis
 * @property {boolean} [logarithmicAcross]
 */

export const TIME = "time, s";

/**
 * The chart that a total belongs to, in the order shown. The first capture group labels its line.
 * @type {[RegExp, string][]}
 */
const KINDS = [
  [/^mean_temperature()$/, "Mean temperature"],
  [/^kinetic_energy()$/, "Kinetic energy"],
  [/^(momentum|heat)_error$/, "Balances, relative error"],
  [/^particle_momentum_([xyz])$/, "Particle momentum"],
  [/^fluid_momentum_([xyz])$/, "Fluid momentum"],
  [/^heat_from_(walls|fluid|surroundings|sunlight|sources)$/, "Heat gained from"],
  [/^(enthalpy(?:_inserted|_removed)?)$/, "Enthalpy"],
  [/^(.+)_heat$/, "Heat from walls"],
  [/^sunlight_(incident|on_walls|transmitted|reflected)$/, "Sunlight"],
  [/^particles()$/, "Particles"],
];

/** @param {Series[]} totals */
function chartsOfTotals(totals) {
  /** @type {Map<string, Chart>} */
  const charts = new Map(KINDS.map(([, title]) => [title, { title, unit: "", across: TIME, lines: [] }]));
  for (const { name, unit, times, values } of totals) {
    const force = /^(.+)_force_([xyz])$/.exec(name);
    const kind = KINDS.find(([pattern]) => pattern.test(name));
    const title = force ? `Force on ${force[1]}` : (kind?.[1] ?? words(name));
    const label = force ? force[2] : words(kind?.[0].exec(name)?.[1] ?? "");
    const lines = [...(charts.get(title)?.lines ?? []), { label, x: times, y: values }];
    charts.set(title, { title, unit, across: TIME, lines, logarithmic: name.endsWith("_error") });
  }
  // Omit charts whose values have never changed.
  return [...charts.values()].filter(({ lines }) => lines.some(({ y }) => y.some((value) => value !== y[0])));
}

/**
 * @param {{name: string, quantity: string, unit: string}} probe
 * @param {string} across
 * @param {number[]} x
 * @param {Real[]} y
 * @returns {Chart}
 */
function chartOfProbe({ name, quantity, unit }, across, x, y) {
  const order = x.map((_, i) => i).sort((a, b) => x[a] - x[b]);
  const title = name === quantity ? `Probe ${name}` : `Probe ${name}: ${words(quantity)}`;
  return { title, unit, across, lines: [{ label: "", x: order.map((i) => x[i]), y: order.map((i) => y[i]) }] };
}

/**
 * @param {ProbeChart} chart
 * @returns {Chart}
 */
function chartOfTable({ probe, subject, x_name, x_unit, y_name, y_unit, logarithmic, lines }) {
  const title = `Probe ${probe}${subject.startsWith("line ") ? `, ${subject}` : ""}: ${words(y_name)}`;
  const across = `${words(x_name)}, ${x_unit}`;
  return { title, unit: y_unit, across, lines, logarithmic, logarithmicAcross: logarithmic };
}

/**
 * @param {History} history
 * @param {Probe[]} latest
 */
export function chartsOf(history, latest) {
  return [
    ...latest
      .filter(({ coordinate }) => coordinate)
      .map((probe) => chartOfProbe(probe, `${probe.coordinate}, m`, probe.positions, probe.values)),
    ...history.probes.map((probe) => chartOfProbe(probe, TIME, probe.times, probe.values)),
    ...history.charts.map(chartOfTable),
    ...chartsOfTotals(history.totals),
  ].filter(({ lines }) => lines.some(({ y }) => y.some((value) => Number.isFinite(Number(value)))));
}

// Draws the charts, and updates them in place as their data grow.
import uPlot from "uplot";
import { chartsOf, TIME } from "./charts.js";
import { PALETTE } from "./colours.js";
import { figure, find, key, make } from "./dom.js";

/** @import { Chart } from "./charts.js" */
/** @import { History, Probe } from "./types.js" */

/** A line with no more values than this has a marker at each. */
const MOST_MARKERS = 60;
const FONT = "11px Inter, system-ui, sans-serif";

/**
 * An axis for data that are logarithms. uPlot's own logarithmic scale hangs on values near round-off.
 * @type {uPlot.Axis}
 */
const DECADES = { incrs: [1, 2, 5, 10, 50], values: (_plot, powers) => powers.map((power) => figure(10 ** power)) };

/** @type {uPlot.Range.Function} */
const WHOLE_DECADES = (_plot, low, high) => [Math.floor(low), Math.floor(high) + 1];

/**
 * Labels ticks with just enough digits to tell them apart.
 * @param {uPlot} _plot
 * @param {(number | null)[]} ticks
 */
function labels(_plot, ticks) {
  /** @param {number} digits */
  const texts = (digits) => ticks.map((tick) => (tick === null ? "" : figure(tick, digits)));
  return [3, 4, 6].map(texts).find((all) => all.every((text, i) => !text || text !== all[i - 1])) ?? texts(9);
}

class Card {
  #value = make("small", "");
  #holder = make("div", "chart");
  #keys = make("div", "keys");
  #zoomed = false;
  #chart;
  #marker;
  #plot;
  #observer;
  element;

  /**
   * @param {Chart} chart
   * @param {() => number | undefined} marker the time to mark
   */
  constructor(chart, marker) {
    this.#chart = chart;
    this.#marker = marker;
    const title = make("h2", "", chart.title, " ", make("small", "", chart.unit));
    this.element = make("div", "card", make("div", "row", title, this.#value), this.#keys, this.#holder);
    const axis = {
      stroke: "#93a0b2",
      font: FONT,
      grid: { stroke: "#222b39", width: 1 },
      ticks: { show: false },
      values: labels,
    };
    /** @type {uPlot.Options} */
    const options = {
      width: 0,
      height: 0,
      padding: [10, 16, 0, 0],
      legend: { show: false },
      cursor: { y: false },
      scales: {
        x: { time: false, ...(chart.logarithmicAcross ? { range: WHOLE_DECADES } : {}) },
        y: chart.logarithmic ? { range: WHOLE_DECADES } : {},
      },
      axes: [
        {
          ...axis,
          ...(chart.logarithmicAcross ? DECADES : {}),
          size: 20,
          gap: 4,
          space: chart.logarithmicAcross ? 30 : 56,
          label: chart.across,
          labelFont: FONT,
          labelSize: 16,
        },
        {
          ...axis,
          ...(chart.logarithmic ? DECADES : {}),
          space: 19,
          size: (_plot, texts) => 10 + 6.6 * Math.max(3, ...(texts ?? []).map((text) => text.length)),
        },
      ],
      series: [
        {},
        ...chart.lines.map((_, i) => ({
          stroke: PALETTE[i % PALETTE.length],
          width: 1.6,
          points: { show: () => this.#chart.lines[i].x.length <= MOST_MARKERS, size: 3 },
        })),
      ],
      hooks: {
        setCursor: [(plot) => this.#readOut(plot.cursor.idx)],
        setSelect: [
          (plot) => {
            this.#zoomed = plot.select.width > 0;
          },
        ],
        draw: [(plot) => chart.across === TIME && mark(plot, marker())],
      },
    };
    this.#plot = new uPlot(options, undefined, this.#holder);
    this.#holder.addEventListener("dblclick", () => {
      this.#zoomed = false;
    });
    this.#observer = new ResizeObserver(() =>
      this.#plot.setSize({ width: this.#holder.clientWidth, height: this.#holder.clientHeight }),
    );
    this.#observer.observe(this.#holder);
  }

  /** @param {Chart} chart */
  show(chart) {
    this.#chart = chart;
    /** @param {number} value */
    const plotted = (value) => (Number.isFinite(value) ? value : null);
    const scaled = chart.logarithmic ? Math.log10 : Number;
    const data = uPlot.join(
      chart.lines.map(({ x, y }) => [
        chart.logarithmicAcross ? x.map(Math.log10) : x,
        y.map((value) => plotted(scaled(Number(value)))),
      ]),
    );
    this.#plot.setData(data, !this.#zoomed);
    this.#readOut(this.#plot.cursor.idx);
  }

  redraw() {
    this.#plot.redraw(false);
    this.#readOut(this.#plot.cursor.idx);
  }

  destroy() {
    this.#observer.disconnect();
    this.#plot.destroy();
  }

  /**
   * Shows the values under the cursor, or else at the marked time, or else the latest.
   * @param {number | null | undefined} index
   */
  #readOut(index) {
    const { lines, across, logarithmic, logarithmicAcross } = this.#chart;
    const [x, ...ys] = this.#plot?.data ?? [[]];
    const now = this.#marker() ?? Number.POSITIVE_INFINITY;
    const at = index ?? (across === TIME ? Array.from(x).filter((time) => time <= now).length - 1 : -1);
    const values = ys
      .map((y) => y[at] ?? Number.NaN)
      .map((y) => (at < 0 ? "" : figure(logarithmic ? 10 ** y : y, lines[0].label ? 2 : 4)));
    const where =
      index == null ? "" : `at ${figure(logarithmicAcross ? 10 ** x[at] : x[at], 4)} ${across.split(", ")[1]}`;
    const single = lines[0].label === "";
    this.#value.textContent = single ? `${values[0] ?? ""} ${where}` : where;
    this.#keys.replaceChildren(
      ...(single ? [] : lines.map(({ label }, i) => key(PALETTE[i % PALETTE.length], `${label} ${values[i] ?? ""}`))),
    );
  }
}

/**
 * @param {uPlot} plot
 * @param {number | undefined} time
 */
function mark(plot, time) {
  if (time !== undefined) {
    plot.ctx.save();
    plot.ctx.fillStyle = "#e3e8ef";
    plot.ctx.fillRect(plot.valToPos(time, "x", true), plot.bbox.top, devicePixelRatio, plot.bbox.height);
    plot.ctx.restore();
  }
}

export class Plots {
  /** @type {Map<string, Card>} */
  #cards = new Map();
  /** @type {number | undefined} */
  #time;

  /**
   * @param {History} history
   * @param {Probe[]} latest
   */
  show(history, latest) {
    const before = this.#cards;
    this.#cards = new Map();
    for (const chart of chartsOf(history, latest)) {
      const id = JSON.stringify([chart.title, chart.across, chart.lines.map(({ label }) => label)]);
      const card = before.get(id) ?? new Card(chart, () => this.#time);
      before.delete(id);
      this.#cards.set(id, card);
      card.show(chart);
    }
    for (const card of before.values()) {
      card.destroy();
    }
    const holder = find("plots", HTMLElement);
    const elements = [...this.#cards.values()].map(({ element }) => element);
    if (before.size > 0 || elements.some((element, i) => element !== holder.children[i])) {
      holder.replaceChildren(...elements);
    }
  }

  /** @param {number | undefined} time */
  mark(time) {
    this.#time = time;
    for (const card of this.#cards.values()) {
      card.redraw();
    }
  }
}

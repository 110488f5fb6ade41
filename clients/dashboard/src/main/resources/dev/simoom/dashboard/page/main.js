// Follows the run. A request that fails is simply made again, so the page outlives a broken link and a restart.
import { call, Refusal, sleep } from "./api.js";
import { Controls } from "./controls.js";
import { isOver, showNotice, showState, showStatus } from "./panels.js";
import { Plots } from "./plots.js";
import { Viewer } from "./viewer.js";

/** @import { History, Run, Scenery } from "./types.js" */

const STATUS_INTERVAL = 500;
const HISTORY_INTERVAL = 2000;
const PATIENCE = 30000;

const plots = new Plots();
const viewer = new Viewer((time) => plots.mark(time));
const controls = new Controls();

/** @type {Run | undefined} */
let run;
let plotted = { step: "", at: 0 };

/** @param {string} path */
const get = (path) => call(path, { signal: AbortSignal.timeout(PATIENCE) });

async function update() {
  const next = /** @type {Run} */ (await get("run"));
  const { status } = next;
  // The fluid's mesh can give a run its domain and its walls, up to the moment when the run starts.
  const started = run?.status.state === "RUN_STATE_WAITING" && status.state !== run.status.state;
  if (next.id !== run?.id || started) {
    plots.mark(undefined);
    viewer.open(next, /** @type {Scenery} */ (await get("scenery")));
    plotted = { step: "", at: 0 };
    showNotice("");
  }
  run = next;
  showStatus(status);
  controls.show(run, true);
  if (status.error) {
    showNotice(status.error);
  }
  const moment = `${status.state} ${status.step}`;
  if (moment !== plotted.step && (isOver(status) || (!document.hidden && Date.now() - plotted.at > HISTORY_INTERVAL))) {
    plots.show(/** @type {History} */ (await get("history")), run.statistics.probes);
    plotted = { step: moment, at: Date.now() };
  }
}

/** @param {unknown} error */
function disconnected(error) {
  if (error instanceof Refusal) {
    showNotice(error.message);
  }
  if (run) {
    controls.show(run, false);
  }
  // A live run's server ends with it, and that is no fault.
  if (!run || !isOver(run.status) || run.frame_times.length > 0) {
    showState("reconnecting");
  }
}

for (;;) {
  await update().catch(disconnected);
  await sleep(run?.frame_times.length ? 4 * STATUS_INTERVAL : STATUS_INTERVAL);
}

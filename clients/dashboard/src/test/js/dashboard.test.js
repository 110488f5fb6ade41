// Drives the page in headless Chromium, against real runs. SIMOOM and CHROMIUM name the commands, if they are elsewhere.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const SIMOOM = process.env.SIMOOM ?? fileURLToPath(new URL("../../../../../simoom", import.meta.url));
const MARKUP = "<img src=x onerror=alert(1)>";
const TOKEN = "0123456789abcdef-run";
const READ_TOKEN = "0123456789abcdef-look";
const CASE = `
format: 1
domain: {min: [0, 0, 0], max: [0.012, 0.012, 0.02], periodic: [x, y]}
time: {end: 1000, coupling_step: 2e-4, dem_step: 2e-5}
materials: {sand: {density: 2500, youngs_modulus: 1 MPa, poisson_ratio: 0.3, heat_capacity: 800, conductivity: 1}}
contacts:
  - {between: [sand, sand], damping: {model: restitution, coefficient: 0.5}, tangential: {model: mindlin, friction: 0.5}}
walls: [{name: floor, material: sand, temperature: "400 + 1e4 * x", plane: {point: [0, 0, 0], normal: [0, 0, 1]}}]
particles:
  - {name: bed, material: sand, diameter: 2 mm, fill: {box: {min: [0, 0, 0], max: [0.012, 0.012, 0.02]}, count: 60}}
fluid: {cells: [3, 3, 4], density: 1.2, viscosity: 1.8e-5, temperature: 300, conductivity: 0.026, heat_capacity: 1005}
heat: {step: 2 ms, gap: none}
probes: [{name: bed, type: solid-fraction}, {name: late, type: opacity, view: y, average: {from: 2000, to: 3000}}]
output: {every: 0.01}
`;

const scratch = mkdtempSync(join(tmpdir(), "simoom-dashboard-"));
/** @type {import("node:child_process").ChildProcess[]} */
const children = [];
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
  args: ["--enable-unsafe-swiftshader"],
});
after(async () => {
  for (const child of children) {
    child.kill("SIGKILL");
  }
  await browser.close();
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
});

/**
 * Starts simoom, and waits until it serves the page.
 * @param {...string} words
 */
async function serve(...words) {
  const env = { ...process.env, SIMOOM_TOKEN: TOKEN, SIMOOM_READ_TOKEN: READ_TOKEN };
  const child = spawn(SIMOOM, words, { cwd: scratch, env });
  children.push(child);
  const exit = once(child, "exit");
  let log = "";
  /** @type {URL} */
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (text) => {
        log += text;
        const found = /The dashboard is at (\S+)\n/.exec(log);
        found && resolve(new URL(found[1]));
      });
    }
    void exit.then(() => reject(new Error(log)));
  });
  return { child, exit, url };
}

test("the dashboard", { timeout: 900000 }, async (t) => {
  writeFileSync(join(scratch, "case.yaml"), CASE);
  const live = ["run", "case.yaml", "--out", MARKUP, "--resume", "--dem-workers", "2", "--threads", "1", "--dashboard"];
  let run = await serve(...live, "0");
  const { origin, port } = run.url;

  const page = await browser.newPage({ viewport: { width: 1100, height: 620 } });
  page.setDefaultTimeout(120000);
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(String(error.stack)));
  page.on("console", (message) => /Content.Security.Policy|THREE/.test(message.text()) && faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(origin) || faults.push(request.url()));
  /** @param {string} state */
  const reaches = (state) => page.waitForSelector(`#state[data-state=${state}]`);
  /** @param {string} selector @param {string | RegExp} text */
  const shows = (selector, text) => page.locator(selector).filter({ hasText: text }).first().waitFor();
  /** @param {string} token */
  const logIn = async (token) => {
    await page.fill("#token", token);
    await page.click("#login button");
  };
  /** The canvas alone, without the words over it. */
  const picture = async () => {
    const box = await page.locator("#stage").boundingBox();
    assert.ok(box);
    return page.screenshot({ clip: { ...box, x: box.x + 150, width: box.width - 150, height: box.height - 60 } });
  };

  await t.test("asks for a token, and the read-only one cannot steer", async () => {
    await page.goto(origin);
    await logIn("0123456789abcdef-wrong");
    await shows("#hint", "does not accept");
    await logIn(READ_TOKEN);
    await reaches("running");
    assert.ok(await page.isDisabled("#pause"));
    await page.evaluate((token) => sessionStorage.setItem("simoom-token", token), TOKEN);
  });

  await t.test("pauses, and writes a checkpoint", async () => {
    await page.click("#pause");
    await reaches("paused");
    const step = /Coupling step\s*([\d,]+)/.exec(await page.innerText("#figures"))?.[1];
    await page.click("#checkpoint");
    await shows("#figures div", `Last checkpointstep ${step}`);
  });

  await t.test("shows the run, with names as text", async () => {
    assert.equal(await page.textContent("h1"), MARKUP);
    assert.equal(await page.locator("img").count(), 1);
    await shows("#plots h2", "Probe bed: solid fraction");
    await shows("#plots h2", "Kinetic energy J");
    await shows("#plots h2", "Balances");
    await shows("#warnings", "late");
    assert.equal(await page.locator("#participants [data-state=working]").count(), 4);
  });

  await t.test("draws particles, walls and a slice", async () => {
    await shows("#legends", /Particle temperature, K.*Fluid temperature, K.*Wall temperature, K 400 520/);
    await shows("#caption", `t = ${/Simulated time\s*(\S+)/.exec(await page.innerText("#figures"))?.[1].slice(0, -1)}`);
    await page.selectOption("#colour", "speed");
    await shows("#legends", "Particle speed, m/s");
    const pictures = [await picture()];
    await page.selectOption("#colour", "worker");
    await shows("#legends", "DEM worker");
    pictures.push(await picture());
    await page.selectOption("#walls", "off");
    pictures.push(await picture());
    await page.selectOption("#field", "off");
    pictures.push(await picture());
    assert.equal(new Set(pictures.map((png) => png.toString("base64"))).size, 4);
  });

  await t.test("reconnects to a run that was killed and resumed, and stops it", async () => {
    run.child.kill("SIGKILL");
    await reaches("reconnecting");
    run = await serve(...live, port);
    await reaches("running");
    await shows("#figures div", /Simulated time(?!0 |0\.00)/);
    await page.click("#stop");
    await page.click("#confirm .danger");
    await reaches("stopped");
    assert.deepEqual(await run.exit, [0, null]);
    assert.match(readFileSync(join(scratch, MARKUP, "summary.json"), "utf8"), /"status": "stopped"/);
  });

  await t.test("opens the finished run with a time slider", async () => {
    // A fast machine has written many frames by now, and the film would be long.
    const frames = join(scratch, MARKUP, "frames");
    for (const name of readdirSync(frames).filter((file) => Number(/\d+/.exec(file)?.[0]) > 11)) {
      rmSync(join(frames, name));
    }
    run = await serve("view", MARKUP, "--dashboard", port);
    await shows("#moment", /t = (?!0 s)/);
    assert.ok(await page.isHidden("#controls"));
    const last = await picture();
    await page.fill("#frame", "0");
    await shows("#moment", "t = 0 s");
    assert.notDeepEqual(await picture(), last);
    await page.click("#play");
    await shows("#moment", /t = (?!0 s)/);
  });

  /**
   * Saves a picture with the page's button, and counts its pixels that have one population's colour.
   * @param {...[string, string]} choices a list and its option
   */
  const particlePixels = async (...choices) => {
    for (const [list, option] of choices) {
      await page.selectOption(list, option);
    }
    return blank.evaluate(
      async (base64) => {
        const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
        const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (
          new OffscreenCanvas(image.width, image.height).getContext("2d")
        );
        pen.drawImage(image, 0, 0);
        // Below the legend, which has the colour too.
        const { data } = pen.getImageData(0, 100, image.width, image.height - 100);
        return data.filter((red, at) => at % 4 === 0 && data[at + 2] > red + 70).length;
      },
      (await save("#picture")).toString("base64"),
    );
  };
  /** @param {string} button */
  const save = async (button) => {
    const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
    return readFileSync(await download.path());
  };
  // The dashboard's own page may not load data or blobs.
  const blank = await browser.newPage();

  await t.test("cuts, thins out and hides the particles, as its saved pictures show", async () => {
    await shows("#play", "Play");
    await page.fill("#frame", "0");
    await shows("#moment", "t = 0 s");
    const all = await particlePixels(["#colour", "population"], ["#field", "off"], ["#walls", "off"]);
    const half = await particlePixels(["#cut", "half"]);
    const layer = await particlePixels(["#cut", "layer"]);
    assert.ok(all > 1.2 * half && half > 1.2 * layer && layer > 0, `${all}, ${half}, ${layer}`);
    await page.click("#options summary");
    await page.selectOption("#most", "30");
    await shows("#caption", /\d+ of 60 particles/);
    assert.ok(all > 1.2 * (await particlePixels(["#cut", "all"])));
    assert.equal(await particlePixels(["#colour", "off"]), 0);
  });

  await t.test("keeps a fixed range from frame to frame, and refuses one that is upside down", async () => {
    await page.selectOption("#colour", "speed");
    await page.fill("#particles-high", "0.25");
    await page.fill("#frame", "1");
    await shows("#moment", "t = 0.01 s");
    await shows("#legends", "Particle speed, m/s 0 0.25");
    await page.fill("#particles-high", "-1");
    assert.equal(await page.locator("#particles-high:invalid").count(), 1);
    await shows("#legends", "Particle speed, m/s 0 0.25");
    await page.uncheck("#particles-fixed");
    await shows("#legends", /Particle speed, m\/s (?!0 0.25)/);
  });

  await t.test("draws arrows and axes, or not", async () => {
    await page.selectOption("#field", "velocity");
    await shows("#legends", "Longest arrow");
    const pictures = [await save("#picture")];
    for (const box of ["#arrows", "#axes"]) {
      await page.uncheck(box);
      pictures.push(await save("#picture"));
    }
    assert.equal(new Set(pictures.map((png) => png.toString("base64"))).size, 3);
    await page.click("#options summary");
  });

  await t.test("saves a film with a frame for each of the run's, which the browser can play", async () => {
    const frames = Number(await page.getAttribute("#frame", "max")) + 1;
    const seconds = await blank.evaluate(
      async (base64) => {
        const video = document.createElement("video");
        video.muted = true;
        video.src = `data:video/webm;base64,${base64}`;
        await video.play();
        await new Promise((ended, failed) => Object.assign(video, { onended: ended, onerror: failed }));
        return [video.duration, video.getVideoPlaybackQuality().totalVideoFrames / 10];
      },
      (await save("#film")).toString("base64"),
    );
    assert.deepEqual(seconds, [frames / 10, frames / 10]);
  });

  await t.test("has had no fault, and has asked no other server", () => assert.deepEqual(faults, []));

  await t.test("refuses another site's page", async () => {
    const other = createServer((_request, response) => response.end()).listen(0, "127.0.0.1");
    t.after(() => other.close().closeAllConnections());
    await once(other, "listening");
    await page.goto(`http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (other.address()).port}/`);
    const answer = page.waitForResponse(`${origin}/api/stop`);
    await page.evaluate(
      (url) => fetch(url, { method: "POST", mode: "no-cors" }).catch(() => null),
      `${origin}/api/stop`,
    );
    assert.equal((await answer).status(), 403);
  });
});

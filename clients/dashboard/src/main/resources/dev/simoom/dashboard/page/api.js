// Requests to the server that served the page.
import { find } from "./dom.js";

const TOKEN = "simoom-token";

/** The server responded with an error status. */
export class Refusal extends Error {}

/**
 * @param {string} path
 * @param {RequestInit} [options]
 * @returns {Promise<unknown>} null if the server had nothing new
 */
export async function call(path, options = {}) {
  // Not a cookie, which the browser would attach to other sites' requests as well.
  const token = sessionStorage.getItem(TOKEN);
  const response = await fetch(`api/${path}`, {
    ...options,
    headers: token ? { authorization: `Bearer ${token}` } : {},
  });
  if (response.status === 401) {
    await askForToken(token !== null);
    return call(path, { ...options, signal: null });
  }
  if (!response.ok) {
    throw new Refusal(await response.text());
  }
  return response.status === 204 ? null : response.json();
}

/** @param {boolean} again */
async function askForToken(again) {
  const dialog = find("login", HTMLDialogElement);
  const field = find("token", HTMLInputElement);
  if (again) {
    find("hint", HTMLElement).textContent = "The run does not accept that token.";
  }
  if (!dialog.open) {
    dialog.showModal();
  }
  await new Promise((closed) => dialog.addEventListener("close", closed, { once: true }));
  if (field.validity.valid) {
    sessionStorage.setItem(TOKEN, field.value.trim());
    field.value = "";
  }
}

/** @param {string} base64 */
function bytes(base64) {
  const text = atob(base64);
  const data = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    data[i] = text.charCodeAt(i);
  }
  return data.buffer;
}

/** @param {string} base64 */
export const floats = (base64) => new Float32Array(bytes(base64));

/** @param {string} base64 */
export const integers = (base64) => new Int32Array(bytes(base64));

/** @param {number} milliseconds */
export const sleep = (milliseconds) => new Promise((wake) => setTimeout(wake, milliseconds));

// Drives headless Chromium through the DevTools protocol on a pipe, so nothing has to be installed
// from npm and no port is opened.

import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";

const FLAGS = [
  "--headless",
  "--remote-debugging-pipe",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // Chromium does not start as root with its sandbox.
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

/** The `chromium` on PATH. Its events have the protocol's names, after the id of their tab. */
export class Browser extends EventEmitter {
  #process;
  #waiting = new Map();
  #lastId = 0;

  constructor(profile) {
    super();
    const stdio = ["ignore", "ignore", "pipe", "pipe", "pipe"];
    this.#process = spawn("chromium", [...FLAGS, `--user-data-dir=${profile}`], { stdio });
    let log = "";
    let unread = "";
    this.#process.stderr.on("data", (text) => (log += text));
    this.#process.on("exit", () => {
      for (const settle of this.#waiting.values()) settle({ error: { message: `Chromium has ended:\n${log}` } });
    });
    this.#process.stdio[4].setEncoding("utf8").on("data", (text) => {
      const messages = (unread + text).split("\0");
      unread = messages.pop();
      for (const message of messages) this.#receive(JSON.parse(message));
    });
  }

  #receive(message) {
    if (message.method) return this.emit(`${message.sessionId} ${message.method}`, message.params);
    this.#waiting.get(message.id)(message);
    this.#waiting.delete(message.id);
  }

  async send(method, params = {}, sessionId) {
    const id = ++this.#lastId;
    const answer = new Promise((settle) => this.#waiting.set(id, settle));
    this.#process.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    const { error, result } = await answer;
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  /** A new tab that has loaded `url`. */
  async open(url, { width = 1280, height = 800, scheme = "light" } = {}) {
    const { targetId } = await this.send("Target.createTarget", { url: "about:blank" });
    const { sessionId } = await this.send("Target.attachToTarget", { targetId, flatten: true });
    const tab = new Tab(this, sessionId);
    for (const domain of ["Page", "Runtime", "Network", "Log"]) await tab.send(`${domain}.enable`);
    await tab.send("Emulation.setDeviceMetricsOverride", { width, height, deviceScaleFactor: 1, mobile: false });
    await tab.send("Emulation.setEmulatedMedia", { features: [{ name: "prefers-color-scheme", value: scheme }] });
    await Promise.all([once(this, `${sessionId} Page.loadEventFired`), tab.send("Page.navigate", { url })]);
    return tab;
  }

  async close() {
    await Promise.allSettled([once(this.#process, "close"), this.send("Browser.close")]);
  }
}

/** A page that is used with the mouse and the keyboard. */
class Tab {
  /** Exceptions, and what the browser complains of, such as a request that it blocked. */
  errors = [];
  requests = [];

  constructor(browser, id) {
    this.send = (method, params) => browser.send(method, params, id);
    const on = (event, listener) => browser.on(`${id} ${event}`, listener);
    on("Runtime.exceptionThrown", ({ exceptionDetails }) => this.errors.push(describe(exceptionDetails)));
    on("Log.entryAdded", ({ entry }) => entry.level === "error" && this.errors.push(entry.text));
    on("Network.requestWillBeSent", ({ request }) => this.requests.push(request.url));
    on("Page.javascriptDialogOpening", ({ message }) => {
      this.errors.push(`a dialog opened: ${message}`);
      this.send("Page.handleJavaScriptDialog", { accept: false });
    });
  }

  /** Calls `task` in the page. Its arguments and its result are copied. */
  async run(task, ...values) {
    const expression = `(${task})(...${JSON.stringify(values)})`;
    const { result, exceptionDetails } = await this.send("Runtime.evaluate", {
      expression,
      awaitPromise: true,
      returnByValue: true,
    });
    if (exceptionDetails) throw new Error(describe(exceptionDetails));
    return result.value;
  }

  texts(selector) {
    return this.run((selector) => [...document.querySelectorAll(selector)].map((it) => it.textContent), selector);
  }

  /** Whether the top of the element is in the window, with nothing over it. */
  shows(selector) {
    return this.run((selector) => {
      const element = document.querySelector(selector);
      const box = element?.getBoundingClientRect();
      return !!box && element.contains(document.elementFromPoint(box.x + box.width / 2, box.y + 4));
    }, selector);
  }

  async click(selector) {
    const point = await this.run((selector) => {
      const element = document.querySelector(selector);
      if (!element) throw new Error(`there is no ${selector}`);
      element.scrollIntoView({ block: "nearest", inline: "nearest" });
      const [box] = element.getClientRects();
      return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    }, selector);
    for (const type of ["mousePressed", "mouseReleased"]) {
      await this.send("Input.dispatchMouseEvent", { type, ...point, button: "left", clickCount: 1 });
    }
  }

  /** Each key is a character, or a name such as `Escape`. */
  async press(...keys) {
    for (const key of keys) {
      const code = { Enter: 13, Escape: 27, Tab: 9 }[key];
      await this.send("Input.dispatchKeyEvent", {
        type: "keyDown",
        key,
        windowsVirtualKeyCode: code,
        text: code ? undefined : key,
      });
      await this.send("Input.dispatchKeyEvent", { type: "keyUp", key, windowsVirtualKeyCode: code });
    }
  }

  back() {
    return this.run(() => new Promise((done) => (addEventListener("popstate", () => done()), history.back())));
  }
}

const describe = ({ exception, text }) => exception?.description ?? text;

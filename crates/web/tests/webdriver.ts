// Firefox and WebKit, which Playwright cannot drive unless they are its own builds. Each runs on a
// screen of its own, and is driven by the WebDriver protocol on the loopback address.

import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect } from "@playwright/test";

/** Each engine's driver, and the capabilities with which it saves into a folder and stays off the network. */
export const ENGINES = {
  Firefox: {
    driver: "geckodriver",
    capabilities: (folder: string) => ({
      "moz:firefoxOptions": {
        prefs: {
          "browser.download.folderList": 2,
          "browser.download.dir": folder,
          "browser.download.alwaysOpenPanel": false,
          "browser.download.viewableInternally.enabledTypes": "",
          "app.update.enabled": false,
          "toolkit.telemetry.enabled": false,
          "network.dns.disabled": true,
        },
      },
    }),
  },
  WebKit: { driver: "WebKitWebDriver", capabilities: () => ({ browserName: "MiniBrowser" }) },
};

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export async function launch({ driver, capabilities }: (typeof ENGINES)[keyof typeof ENGINES]) {
  const folder = mkdtempSync(join(tmpdir(), "curvecount-browser-"));
  const screen = spawn("Xvfb", [
    "-displayfd",
    "1",
    "-nolisten",
    "tcp",
    "-screen",
    "0",
    "1280x900x24",
  ]);
  const [display] = await once(screen.stdout, "data");
  // WebKit saves into the home folder.
  const env = { ...process.env, DISPLAY: `:${String(display).trim()}`, HOME: folder };
  const port = await freePort();
  const options = { env, stdio: "ignore", detached: true } as const;
  const server: ChildProcess = spawn(driver, ["--host=127.0.0.1", `--port=${port}`], options);

  const send = async (path: string, body?: object, method = body ? "POST" : "GET") => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  };
  await expect(() => send("/status")).toPass();
  const { sessionId } = await send("/session", {
    capabilities: { alwaysMatch: capabilities(folder) },
  });
  const session = (path: string, body: object) => send(`/session/${sessionId}${path}`, body);

  return {
    folder,
    open: (url: string) => session("/url", { url }),
    /** The value of an expression in the page. */
    evaluate: (expression: string) =>
      session("/execute/sync", { script: `return ${expression}`, args: [] }),
    /** A picture of the window, in base 64. */
    screenshot: () => send(`/session/${sessionId}/screenshot`),
    async click(selector: string) {
      const element = await session("/element", { using: "css selector", value: selector });
      await session("/execute/sync", {
        script: "arguments[0].scrollIntoView({ block: 'center' })",
        args: [element],
      });
      await session(`/element/${Object.values(element)[0]}/click`, {});
    },
    async clipboard() {
      const pasting = promisify(execFile)("xclip", ["-out", "-selection", "clipboard"], {
        env,
        timeout: 10_000,
      });
      return pasting.then(({ stdout }) => stdout, String);
    },
    async close() {
      await send(`/session/${sessionId}`, undefined, "DELETE").catch(() => {});
      if (server.pid) process.kill(-server.pid);
      screen.kill();
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

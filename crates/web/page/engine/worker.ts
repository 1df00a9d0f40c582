// Runs the engine, one question at a time, away from the page's own thread.

import { ask, initSync } from "#engine";
import type { Refusal } from "./answers";
import type { FromWorker, Progress, ToWorker } from "./question";

const MILLISECONDS_BETWEEN_REPORTS = 80;

let memory: WebAssembly.Memory | undefined;
let panic: string | undefined;
let lastReport = 0;

function send(message: FromWorker) {
  postMessage(message);
}

function report(progress: Progress) {
  if (performance.now() - lastReport < MILLISECONDS_BETWEEN_REPORTS) return;
  lastReport = performance.now();
  send({ progress });
}

// The engine calls these; see crates/web/src/host.rs.
Object.assign(globalThis, {
  engineHost: {
    done: (millionths: number) => report({ of: "work", fraction: millionths / 1e6 }),
    spent: (millionths: number) => report({ of: "budget", fraction: millionths / 1e6 }),
    panicked: (message: string) => {
      panic = message;
    },
  },
});

/** Rust stops with "unreachable" both on a panic and when it gets no memory. Only a panic says why. */
function causeOfDeath(error: unknown): Refusal {
  const isLackOfMemory = /unreachable|memory|allocation|string length/i.test(String(error));
  if (panic === undefined && isLackOfMemory) {
    return { kind: "memory", message: "this needs more memory than the browser gives the page" };
  }
  return { kind: "fault", message: panic ?? String(error) };
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  try {
    if ("module" in data) {
      memory = initSync({ module: data.module }).memory;
      return;
    }
    const reply = JSON.parse(ask(data.question));
    send({ reply, bytes: memory?.buffer.byteLength ?? 0, hasDied: false });
  } catch (error) {
    send({ reply: { refusal: causeOfDeath(error) }, bytes: 0, hasDied: true });
  }
});

// Runs the engine, one question at a time, away from the page's own thread.

import { ask, initSync } from "#engine";
import type { Refusal } from "./answers";
import type { FromWorker, Progress, ToWorker } from "./question";

/** WebAssembly never gives memory back, so a worker that holds more than this is replaced. */
const MOST_BYTES_KEPT = 512 * 2 ** 20;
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
    done: (thousandths: number) => report({ of: "work", thousandths }),
    spent: (thousandths: number) => report({ of: "budget", thousandths }),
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
    send({ reply, isSpent: (memory?.buffer.byteLength ?? 0) > MOST_BYTES_KEPT });
  } catch (error) {
    send({ reply: { refusal: causeOfDeath(error) }, isSpent: true });
  }
});

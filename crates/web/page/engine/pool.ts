// Hands questions to workers. Quick questions share one worker; a question that has had to wait gets
// a worker of its own, so that slow work never holds up the formula.

import engineGzip from "virtual:engine-gzip";
import type { Reply } from "./answers";
import type { FromWorker, Progress, ToWorker } from "./question";
import { warmUpQuestions } from "./warmUp";
import EngineWorker from "./worker?worker&inline";

const MOST_WORKERS = 6;
/** How long a question waits before another worker is started for it. */
const PATIENCE_MS = 120;
/** How long unwanted work may go on. Most of it ends sooner than a new worker could start. */
const GRACE_MS = 80;
/** How long the workers must have been idle before the engine is warmed up. */
const IDLE_MS = 500;

interface Job {
  question: string;
  onReply(reply: Reply): void;
  onProgress(progress: Progress): void;
  isWanted: boolean;
}

interface Slot {
  worker: Worker;
  job: Job | null;
}

const waiting: Job[] = [];
const slots: Slot[] = [];
let engine: WebAssembly.Module | Error | undefined;
/** The first worker starts while the engine is being unpacked. */
let earlyWorker: Worker | undefined = new EngineWorker();
let impatience: ReturnType<typeof setTimeout> | undefined;
let idleness: ReturnType<typeof setTimeout> | undefined;
let hasWarmedUp = false;

async function compile(): Promise<WebAssembly.Module> {
  const characters = atob(engineGzip);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = characters.charCodeAt(index);
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

compile()
  .catch((error) => new Error(`this browser cannot run the engine (${error})`))
  .then((compiled) => {
    engine = compiled;
    dispatch();
  });

function fault(message: string): Reply {
  return { refusal: { kind: "fault", message } };
}

function post(slot: Slot, message: ToWorker) {
  slot.worker.postMessage(message);
}

function startWorker(module: WebAssembly.Module) {
  const slot: Slot = { worker: earlyWorker ?? new EngineWorker(), job: null };
  earlyWorker = undefined;
  slot.worker.addEventListener("message", ({ data }: MessageEvent<FromWorker>) => {
    if ("reply" in data) finish(slot, data.reply, data.isSpent);
    else if (slot.job?.isWanted) slot.job.onProgress(data.progress);
  });
  slot.worker.addEventListener("error", (event) => {
    finish(slot, fault(event.message || "the worker could not start"), true);
  });
  post(slot, { module });
  slots.push(slot);
}

function endWorker(slot: Slot) {
  slot.worker.terminate();
  slot.job = null;
  if (slots.includes(slot)) slots.splice(slots.indexOf(slot), 1);
}

function finish(slot: Slot, reply: Reply, isSpent: boolean) {
  const job = slot.job;
  slot.job = null;
  if (isSpent) endWorker(slot);
  if (job?.isWanted) job.onReply(reply);
  dispatch();
  clearTimeout(idleness);
  if (!hasWarmedUp) idleness = setTimeout(warmUpIfIdle, IDLE_MS);
}

/** All workers share the compiled engine, so this is needed only once. */
function warmUpIfIdle() {
  if (slots.some(({ job }) => job !== null)) return;
  hasWarmedUp = true;
  askInTurn(warmUpQuestions());
}

/** Each question waits for the one before, so that no worker is started for it. */
function askInTurn([question, ...rest]: string[]) {
  if (question === undefined) return;
  const askNext = () => askInTurn(rest);
  ask(question, askNext, () => {}, false);
}

function dispatch() {
  clearTimeout(impatience);
  const module = engine;
  if (module === undefined || waiting.length === 0) return;
  if (module instanceof Error) {
    for (const job of waiting.splice(0)) job.onReply(fault(module.message));
    return;
  }
  if (slots.length === 0) startWorker(module);
  for (const slot of slots.filter(({ job }) => job === null)) {
    slot.job = waiting.shift() ?? null;
    if (slot.job) post(slot, { question: slot.job.question });
  }
  if (waiting.length > 0 && slots.length < MOST_WORKERS) {
    impatience = setTimeout(() => {
      startWorker(module);
      dispatch();
    }, PATIENCE_MS);
  }
}

/**
 * Asks a question, and returns a function that withdraws it. After that, no callback is called. An
 * urgent question goes before those that are waiting.
 */
export function ask(
  question: string,
  onReply: Job["onReply"],
  onProgress: Job["onProgress"],
  isUrgent: boolean,
): () => void {
  const job: Job = { question, onReply, onProgress, isWanted: true };
  if (isUrgent) waiting.unshift(job);
  else waiting.push(job);
  dispatch();
  return () => {
    job.isWanted = false;
    if (waiting.includes(job)) waiting.splice(waiting.indexOf(job), 1);
    setTimeout(() => {
      const slot = slots.find((slot) => slot.job === job);
      if (!slot) return;
      endWorker(slot);
      dispatch();
    }, GRACE_MS);
  };
}

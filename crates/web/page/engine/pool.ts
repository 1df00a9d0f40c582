// Hands questions to workers.
//
// Quick questions share one worker, and one that has had to wait gets another, so that slow work never
// holds up the formula. The engine keeps its latest answers. So a worker that has done slow work becomes
// its *keeper*: it takes later questions about that work, and no other. If it is busy, they
// wait for it as long as the work would take to do again.

import engineGzip from "virtual:engine-gzip";
import { unpack } from "../unpack";
import type { Reply } from "./answers";
import { type FromWorker, forbidden, type Progress, type ToWorker } from "./question";
import { warmUpQuestions } from "./warmUp";
import EngineWorker from "./worker?worker&inline";

const MOST_WORKERS = 8;
const MOST_KEEPERS = 3;
/** WebAssembly never gives memory back. Idle workers may hold this much, besides the latest keeper. */
const MOST_IDLE_BYTES = 512 * 2 ** 20;
/** Work that takes longer than this is worth a keeper. */
const SLOW_MS = 500;
/** How long a question waits before another worker is started for it. */
const PATIENCE_MS = 120;
/** How long unwanted work may go on. Most of it ends sooner than a new worker could start. */
const GRACE_MS = 80;
/** Work that has run for this long is finished even if the reader looks away. They can cancel it. */
const WORTH_FINISHING_MS = 10_000;
/** How long the workers must have been idle before the engine is warmed up. */
const IDLE_MS = 500;

export interface Job {
  question: string;
  /** Questions with the same work are answered from one computation. */
  work: string;
  /** What the reader is told of it while it is slow. A job with no label is the page's own. */
  label?: string;
  /** An urgent job goes before those that are waiting. */
  isUrgent?: boolean;
  onReply(reply: Reply): void;
}

interface Slot {
  worker: Worker;
  job: Job | null;
  began: number;
  progress?: Progress | undefined;
  /** The work that it is the keeper of. */
  keeps?: string;
  bytes: number;
}

/** The jobs that are wanted and have no reply yet, each with the time at which it was asked. */
const wanted = new Map<Job, number>();
/** The worker that was used last is at the end. */
const slots: Slot[] = [];
/** The milliseconds that the latest pieces of work took. One that is not here is still being done. */
const costs = new Map<string, number>();
const watchers = new Set<() => void>();
/** The compiled engine, or the reply to every question if it cannot run. */
let engine: { module: WebAssembly.Module } | { failure: Reply } | undefined;
let impatience: ReturnType<typeof setTimeout> | undefined;
let idleness: ReturnType<typeof setTimeout> | undefined;
let hasWarmedUp = false;
let hasAnyWorkerRun = false;

function newWorker(): Worker | undefined {
  try {
    const worker = new EngineWorker();
    // A worker that is forbidden says so by an error with no message.
    worker.addEventListener(
      "error",
      ({ message }) => message || hasAnyWorkerRun || fail("workers"),
    );
    return worker;
  } catch {
    fail("workers");
    return undefined;
  }
}

function fail(what: string) {
  engine = { failure: forbidden(what) };
  dispatch();
}

/** The first worker starts while the engine is being unpacked. */
let earlyWorker = newWorker();
const compile = async () => WebAssembly.compile(await unpack(engineGzip).arrayBuffer());
compile().then(
  (module) => {
    engine ??= { module };
    dispatch();
  },
  () => fail("WebAssembly"),
);

function post(slot: Slot, message: ToWorker) {
  slot.worker.postMessage(message);
}

function startWorker(module: WebAssembly.Module) {
  const worker = earlyWorker ?? newWorker();
  earlyWorker = undefined;
  if (!worker) return;
  const slot: Slot = { worker, job: null, began: 0, bytes: 0 };
  worker.addEventListener("message", ({ data }: MessageEvent<FromWorker>) => {
    hasAnyWorkerRun = true;
    if ("reply" in data) return finish(slot, data);
    slot.progress = data.progress;
    tellWatchers();
  });
  worker.addEventListener("error", (event) => {
    const message = event.message || "the worker could not start";
    finish(slot, { reply: { refusal: { kind: "fault", message } }, bytes: 0, hasDied: true });
  });
  post(slot, { module });
  slots.push(slot);
}

function endWorker(slot: Slot) {
  slot.worker.terminate();
  slot.job = null;
  if (slot.keeps !== undefined && homesOf(slot.keeps).length === 1) costs.delete(slot.keeps);
  if (slots.includes(slot)) slots.splice(slots.indexOf(slot), 1);
}

function reply(job: Job, answer: Reply) {
  if (wanted.delete(job)) job.onReply(answer);
}

function finish(slot: Slot, outcome: Extract<FromWorker, { reply: Reply }>) {
  const { job } = slot;
  if (!job) return;
  Object.assign(slot, { job: null, bytes: outcome.bytes, progress: undefined });
  if (job.label && "text" in outcome.reply) {
    const MOST_COSTS = 40;
    const milliseconds = performance.now() - slot.began;
    if (milliseconds > SLOW_MS) slot.keeps = job.work;
    if (!costs.has(job.work)) costs.set(job.work, milliseconds);
    const oldest = [...costs.keys()].find((work) => homesOf(work).length === 0);
    if (costs.size > MOST_COSTS && oldest !== undefined) costs.delete(oldest);
  }
  slots.push(...slots.splice(slots.indexOf(slot), 1));
  if (outcome.hasDied) endWorker(slot);
  reply(job, outcome.reply);
  dispatch();
  endSurplusWorkers();
  clearTimeout(idleness);
  if (!hasWarmedUp) idleness = setTimeout(warmUpIfIdle, IDLE_MS);
}

function endSurplusWorkers() {
  let [keepers, bytes] = [0, 0];
  for (const slot of slots.filter(({ job }) => job === null).reverse()) {
    if (slot.keeps !== undefined && ++keepers === 1) continue;
    const isOneTooMany = slot.keeps !== undefined && keepers > MOST_KEEPERS;
    if (isOneTooMany || bytes + slot.bytes > MOST_IDLE_BYTES) endWorker(slot);
    else bytes += slot.bytes;
  }
}

/** All workers share the compiled engine, so this is needed only once. */
function warmUpIfIdle() {
  if (wanted.size > 0) return;
  hasWarmedUp = true;
  // As one work they wait for each other, so that no worker is started for them.
  for (const question of warmUpQuestions()) ask({ question, work: "warm-up", onReply() {} });
}

/** The workers that keep some work, or are doing it. */
function homesOf(work: string): Slot[] {
  return slots.filter(({ keeps, job }) => keeps === work || job?.work === work);
}

/** The worker that a job goes to or waits for, if there is one. */
function slotFor(job: Job): Slot | undefined {
  const homes = homesOf(job.work);
  const waited = performance.now() - (wanted.get(job) ?? 0);
  const isWorthWaiting = waited < (costs.get(job.work) ?? Infinity);
  return (
    homes.find((slot) => !slot.job) ??
    (isWorthWaiting ? homes[0] : undefined) ??
    slots.find((slot) => !slot.job && slot.keeps === undefined)
  );
}

function dispatch() {
  clearTimeout(impatience);
  tellWatchers();
  if (engine === undefined) return;
  if ("failure" in engine) {
    for (const job of [...wanted.keys()]) reply(job, engine.failure);
    return;
  }
  const waiting = [...wanted.keys()].filter((job) => !slots.some((slot) => slot.job === job));
  let isWorkerWanted = false;
  for (const job of waiting.sort((a, b) => Number(!a.isUrgent) - Number(!b.isUrgent))) {
    const slot = slotFor(job);
    isWorkerWanted ||= slot === undefined;
    if (slot?.job !== null) continue;
    Object.assign(slot, { job, began: performance.now() });
    post(slot, { question: job.question });
  }
  if (!isWorkerWanted || slots.length >= MOST_WORKERS) {
    if (waiting.length > 0) impatience = setTimeout(dispatch, PATIENCE_MS);
    return;
  }
  const { module } = engine;
  const startAnother = () => {
    startWorker(module);
    dispatch();
  };
  if (slots.every(({ keeps }) => keeps !== undefined)) startAnother();
  else impatience = setTimeout(startAnother, PATIENCE_MS);
}

/** Ends the worker that is at a withdrawn job, unless other jobs wait for the search that it is making. */
function abandon(slot: Slot, job: Job) {
  if (slot.job !== job) return;
  const isShared = !costs.has(job.work) && [...wanted.keys()].some(({ work }) => work === job.work);
  if (isShared) setTimeout(() => abandon(slot, job), GRACE_MS);
  else if (performance.now() - slot.began < WORTH_FINISHING_MS || costs.has(job.work))
    endWorker(slot);
  dispatch();
}

/** Asks a question, and returns a function that withdraws it. After that, no reply comes. */
export function ask(job: Job): () => void {
  wanted.set(job, performance.now());
  dispatch();
  return () => {
    const slot = wanted.delete(job) && slots.find((slot) => slot.job === job);
    // A keeper's answer would be lost with it, so it is given as long as that took.
    if (slot) setTimeout(() => abandon(slot, job), GRACE_MS + (costs.get(job.work) ?? 0));
    tellWatchers();
  };
}

/** Refuses some jobs, and stops the workers that are at them. */
export function cancel(jobs: Job[]) {
  for (const slot of slots.filter(({ job }) => job && jobs.includes(job))) endWorker(slot);
  for (const job of jobs) {
    reply(job, { refusal: { kind: "stopped", message: "the work was cancelled" } });
  }
  dispatch();
}

export interface UnderWay {
  /** One job, or all that wait for one search. */
  jobs: Job[];
  asked: number;
  progress: Progress | undefined;
}

/** Each computation that the reader waits for, or that is being finished for them. */
export function underWay(): UnderWay[] {
  const all = new Map<string | Job, UnderWay>();
  const running = slots.flatMap(({ job, began }) => (job ? [[job, began] as const] : []));
  for (const [job, asked] of new Map([...running, ...wanted])) {
    if (!job.label) continue;
    const key = costs.has(job.work) ? job : job.work;
    const progress = slots.find((slot) => slot.job === job)?.progress;
    const one = all.get(key) ?? { jobs: [], asked, progress };
    all.set(key, { ...one, jobs: [...one.jobs, job] });
  }
  return [...all.values()];
}

/** Calls `watcher` whenever `underWay` may have changed, until the returned function is called. */
export function watch(watcher: () => void): () => void {
  watchers.add(watcher);
  return () => watchers.delete(watcher);
}

function tellWatchers() {
  for (const watcher of watchers) watcher();
}

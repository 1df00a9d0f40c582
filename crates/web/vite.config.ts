// Builds the page into one file. `cargo xtask web` runs this once it has compiled the engine.

import { createHash } from "node:crypto";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { defineConfig, type Plugin } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";

const output = join(import.meta.dirname, "../../target/web");
const engine = join(output, "engine");

/** The npm packages whose code or fonts end up in the page. */
function bundledPackages(): string[] {
  const manifest = readFileSync(join(import.meta.dirname, "package.json"), "utf8");
  return Object.keys(JSON.parse(manifest).dependencies);
}

function licences(): string {
  const licenceOf = (name: string) =>
    `${name}\n\n${readFileSync(join(import.meta.dirname, "node_modules", name, "LICENSE"), "utf8")}`;
  const crates = readFileSync(join(engine, "licences.txt"), "utf8");
  return [...bundledPackages().map(licenceOf), crates].join("\n\n————\n\n");
}

/** A module whose default export is made at build time, compressed, and put in base 64. */
function generated(name: string, make: () => string | Buffer): Plugin {
  const packed = () => gzipSync(make(), { level: 9 }).toString("base64");
  return {
    name,
    resolveId: (id) => (id === name ? `\0${name}` : null),
    load: (id) => (id === `\0${name}` ? `export default ${JSON.stringify(packed())}` : null),
  };
}

/** Lets the browser run the page's one script, and load nothing from anywhere. */
function policyFor(html: string): string {
  const script = /<script[^>]*>(.*?)<\/script>/s.exec(html)?.[1];
  if (!script) throw new Error("the page has no inline script");
  const hash = createHash("sha256").update(script).digest("base64");
  return [
    "default-src 'none'",
    `script-src 'sha256-${hash}' 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "font-src data:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

const finishPage: Plugin = {
  name: "finish-page",
  writeBundle() {
    const built = join(output, "index.html");
    const html = readFileSync(built, "utf8");
    writeFileSync(built, html.replace("POLICY", policyFor(html)));
    renameSync(built, join(output, "curvecount.html"));
  },
};

export default defineConfig({
  root: "page",
  resolve: { alias: { "#engine": join(engine, "engine.js") } },
  build: { outDir: output, emptyOutDir: false, modulePreload: false },
  plugins: [
    generated("virtual:engine-gzip", () => readFileSync(join(engine, "engine_bg.wasm"))),
    generated("virtual:licences-gzip", licences),
    viteSingleFile(),
    finishPage,
  ],
});

// Runs a WASI program: node run-wasi.mjs PROGRAM [ARGUMENT...]

import { readFileSync } from "node:fs";
import process from "node:process";
import { WASI } from "node:wasi";

/** @type {string[]} */
const args = process.argv.slice(2);
const wasi = new WASI({ version: "preview1", args, returnOnExit: true });
const { instance } = await WebAssembly.instantiate(readFileSync(args[0]), wasi.getImportObject());
process.exitCode = wasi.start(instance);

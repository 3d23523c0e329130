#!/usr/bin/env node
import { startEngine } from "../../engine/engine";
import { messageOf } from "../../engine/host";
import { compile } from "./compile";
import { isWindows, NodeHost, withSlashes } from "./node-host";

// The language server goes on in callbacks, after the command has returned.
process.on("uncaughtException", (error) => {
  process.stderr.write(`oddsmith: error: WebAssembly has stopped: ${messageOf(error)}\n`
    + "  hint: the packages for Windows, macOS, Linux and pip have more room for a large or deep input\n");
  process.exit(2);
});

const engine = await startEngine(await compile());
process.exitCode = engine.runCommand(process.argv.slice(2).map(withSlashes), new NodeHost(), isWindows);

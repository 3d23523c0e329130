#!/usr/bin/env node
import { startEngine } from "../../engine/engine";
import { messageOf } from "../../engine/host";
import { compile } from "./compile";
import { isWindows, NodeHost, withSlashes } from "./node-host";

try {
  const engine = await startEngine(await compile());
  process.exitCode = engine.runCommand(process.argv.slice(2).map(withSlashes), new NodeHost(), isWindows);
} catch (error) {
  process.stderr.write(`oddsmith: error: WebAssembly has stopped: ${messageOf(error)}\n`
    + "  hint: the packages for Windows, macOS, Linux and pip have more room for a large or deep input\n");
  process.exitCode = 2;
}

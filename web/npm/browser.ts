// The npm package in a browser. Sources that it downloads are kept for as long as the page is open.
import { MemoryHost } from "../engine/memory-host";
import { createApi } from "./api";

async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch(new URL("oddsmith.wasm", import.meta.url));
  if (!response.ok) throw new Error(`Oddsmith cannot load ${response.url}. Serve that file of the package beside the script.`);
  return WebAssembly.compile(await response.arrayBuffer());
}

export const { build, validate, check, diff } = createApi(compile, new MemoryHost());

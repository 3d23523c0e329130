import { readFile } from "node:fs/promises";

export async function compile(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await readFile(new URL("oddsmith.wasm", import.meta.url)));
}

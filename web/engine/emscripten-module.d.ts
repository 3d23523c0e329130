// Emscripten writes this module beside oddsmith.wasm, and packaging/web.py gives it this name.
declare module "emscripten-module" {
  export default function createModule(settings: {
    instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void;
  }): Promise<import("./engine").Engine>;
}

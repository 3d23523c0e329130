// The functions of the npm package. Each runs a command on files in memory, and reads its JSON.
import { download } from "../engine/download";
import { type Engine, startEngine } from "../engine/engine";
import type { Host } from "../engine/host";
import { contentOf, MemoryHost } from "../engine/memory-host";
import type { Diagnostic, Oddsmith, Options, OutputFile, Result } from "./types";

type Flags = Record<string, string | number | boolean | string[] | undefined>;

/** No disk has this folder, so no earlier file is in the way of an output. */
const outputFolder = "/<output>";

function wordsOf(flags: Flags): string[] {
  return Object.entries(flags).flatMap(([name, value]) => {
    if (typeof value === "boolean") return value ? [`--${name}`] : [];
    return [value ?? []].flat().filter((each) => each !== "").map((each) => `--${name}=${String(each)}`);
  });
}

/** A byte-order mark overrides the encoding that a text declares. SGML has neither. A declaration of UTF-16 would still be reported. */
function bytesOf(text: string): Uint8Array {
  const mark = /^<\?xml[^>]+encoding/.test(text) ? "\uFEFF" : "";
  return new TextEncoder().encode(mark + text.replace(/^(<\?xml[^>]+encoding\s*=\s*)["']utf-(16|32)["']/i, '$1"UTF-8" '));
}

function hostWith(files: Options["files"], inner: Host): MemoryHost {
  const host = new MemoryHost(inner);
  for (const [path, content] of Object.entries(files ?? {})) {
    host.put(path, contentOf(typeof content === "string" ? bytesOf(content) : new Uint8Array(content)));
  }
  return host;
}

function answerIn({ diagnostics }: Result, code: string): string | null {
  return diagnostics.find((each) => each.code === code)?.message ?? null;
}

/** `inner` has the cache of sources, and in Node.js the files on disk. */
export function createApi(compile: () => Promise<WebAssembly.Module>, inner: Host): Oddsmith {
  let started: Promise<Engine> | undefined;

  async function runCommand(words: string[], host: Host): Promise<number> {
    try {
      started ??= compile().then(startEngine);
      return (await started).runCommand(words, host, false);
    } catch (error) {
      // An engine that has been cut off may be in any state.
      started = undefined;
      throw error;
    }
  }

  async function run(command: string, operands: string[], options: Options, flags: Flags): Promise<Result & { files: OutputFile[] }> {
    const { source, spec, offline, catalogs: catalog, roots: root } = options;
    const paths = operands.map((path) => path.startsWith("-") ? `./${path}` : path);
    const words = [command, ...paths, ...wordsOf({ source, spec, offline, catalog, root, ...flags, "message-format": "json" })];
    const host = hostWith(options.files, inner);
    let status = await runCommand(words, host);
    while (host.wanted.size > 0) {
      for (const url of host.wanted) host.downloads.set(url, await download(url));
      host.wanted.clear();
      for (const { path } of host.written.splice(0)) host.remove(path);
      host.printed.output = [];
      status = await runCommand(words, host);
    }
    const lines = (await new Blob(host.printed.output).text()).split("\n").filter((line) => line !== "");
    return {
      ok: status === 0,
      diagnostics: lines.map((line) => JSON.parse(line) as Diagnostic),
      files: host.written.map(({ path, bytes }) => ({ name: path.slice(outputFolder.length + 1), bytes })),
    };
  }

  return {
    build(odd, options = {}) {
      const { to, name, language: lang, css, logo, strict, disable } = options;
      return run("build", [odd], options, { to, name, lang, css, logo, strict, disable, output: `${outputFolder}/` });
    },
    async validate(documents, options = {}) {
      const { schema, phase, strict, disable } = options;
      const { ok, diagnostics } = await run("validate", [documents].flat(), options, {
        schema, phase, strict, disable, "max-errors": options.maxErrors,
        "no-schematron": options.schematron === false, "no-xinclude": options.xinclude === false,
      });
      return { ok, diagnostics };
    },
    async check(odd, options = {}) {
      const { language: lang, strict, disable } = options;
      const result = await run("check", [odd], options, { lang, strict, disable });
      return { ok: result.ok, diagnostics: result.diagnostics, standing: answerIn(result, "standing") };
    },
    async diff(oldSchema, newSchema, options = {}) {
      const { files: witnesses, ...result } = await run("diff", [oldSchema, newSchema], options, {
        "old-source": options.oldSource, "new-source": options.newSource,
        "old-spec": options.oldSpec, "new-spec": options.newSpec, witness: outputFolder,
      });
      return { ...result, verdict: answerIn(result, "verdict"), witnesses };
    },
  };
}

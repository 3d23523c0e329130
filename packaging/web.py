"""Makes the npm package and the editor's static files from the WebAssembly module."""

import gzip
import hashlib
import json
import tempfile
from pathlib import Path

from archives import write_tar
from contents import SUMMARY, Files, licences
from program import Program, version
from shell import ROOT, ReleaseError, empty_folder, run

MAX_COMPRESSED_BYTES = 3_000_000
FOR_NODE = ["--format=esm", "--platform=node"]

# A static server sends no such header, so the page carries it. Sources may come from any address.
CONTENT_SECURITY_POLICY = ("default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; "
                           "img-src data:; connect-src 'self' https: http:; base-uri 'none'; form-action 'none'")


def bundle(program: Program, entry: str, options: list[str]) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "bundle"
        run(["esbuild", entry, "--bundle", "--target=es2022", "--jsx=automatic", "--jsx-import-source=preact",
             f"--alias:emscripten-module={program.file.with_suffix('.js')}", f"--outfile={output}", *options], ROOT)
        return output.read_bytes()


def command_files(program: Program) -> Files:
    """Returns what Node.js needs to run the command line."""
    return {"oddsmith.wasm": program.file.read_bytes(),
            "command.js": bundle(program, "web/npm/node/command.ts", FOR_NODE),
            "downloader.js": bundle(program, "web/npm/node/downloader.ts", FOR_NODE)}


def write_npm_package(program: Program, dist: Path) -> Path:
    manifest = {
        "name": "oddsmith", "version": version(), "description": SUMMARY, "license": "BSD-2-Clause",
        "keywords": ["TEI", "MEI", "ODD", "RELAX NG", "Schematron", "XML"], "type": "module", "engines": {"node": ">=20"},
        "bin": {"oddsmith": "command.js"}, "types": "index.d.ts",
        "exports": {".": {"types": "./index.d.ts", "node": "./node.js", "default": "./browser.js"},
                    "./oddsmith.wasm": "./oddsmith.wasm", "./package.json": "./package.json"},
    }
    files = {
        "package.json": json.dumps(manifest, indent=2).encode() + b"\n",
        "README.md": (ROOT / "docs/reference/javascript.md").read_bytes(),
        "index.d.ts": (ROOT / "web/npm/index.d.ts").read_bytes(),
        "types.d.ts": (ROOT / "web/npm/types.ts").read_bytes(),
        **command_files(program),
        "node.js": bundle(program, "web/npm/node/index.ts", FOR_NODE),
        "browser.js": bundle(program, "web/npm/browser.ts", ["--format=esm"]),
        **licences(program),
    }
    return write_tar(dist / f"oddsmith-{version()}.tgz", {f"package/{name}": content for name, content in files.items()})


def page_files(program: Program) -> Files:
    module = gzip.compress(program.file.read_bytes(), mtime=0)
    if len(module) > MAX_COMPRESSED_BYTES:
        raise ReleaseError(f"the module has {len(module)} bytes when compressed, and may have {MAX_COMPRESSED_BYTES}")
    policy = f'<meta http-equiv="Content-Security-Policy" content="{CONTENT_SECURITY_POLICY}">\n'
    page = (ROOT / "web/editor/index.html").read_text(encoding="utf-8")
    return {
        "index.html": page.replace("<title>", policy + "<title>").encode(),
        "main.js": bundle(program, "web/standalone/main.tsx", ["--minify", f"--define:ENGINE_BYTES={len(module)}"]),
        "style.css": bundle(program, "web/editor/style.css", ["--minify"]),
        "engine-worker.js": bundle(program, "web/standalone/worker/engine-worker.ts", ["--minify", "--format=esm"]),
        "oddsmith.wasm.gz": module,
    }


def write_static_editor(program: Program, dist: Path) -> Path:
    files = page_files(program)
    digest = hashlib.sha256(b"".join(files.values())).hexdigest()[:16]
    files["service-worker.js"] = bundle(program, "web/standalone/worker/service-worker.ts", [
        f"--define:PAGE_FILES={json.dumps(list(files))}", f"--define:PAGE_VERSION={json.dumps(digest)}"])
    folder = empty_folder(dist / "web")
    for name, content in (files | licences(program)).items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(content)
    return folder

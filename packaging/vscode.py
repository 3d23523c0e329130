"""Makes the extension for VS Code, with the WebAssembly module in it."""

import json
import re
import shutil
from pathlib import Path

from contents import Files, licences
from program import Program, version
from shell import ROOT, empty_folder, run
from web import FOR_NODE, bundle, command_files

SOURCE = ROOT / "editors/vscode"


def client_licences() -> Files:
    """Returns the notices of the language client and of all that it needs."""
    paths = run(["npm", "query", "#vscode-languageclient, #vscode-languageclient *"], ROOT)
    return {f"licences/{each['name']}.txt": next(Path(each["path"]).glob("L[Ii][Cc]*")).read_bytes() for each in json.loads(paths)}


def readme() -> bytes:
    """VS Code shows this page by itself, where no relative link or image would work."""
    page = (ROOT / "docs/how-to/vscode.md").read_text(encoding="utf-8")
    return re.sub(r"\[([^]]*)\]\([^)]*\)", r"\1", re.sub(r"!\[.*\n\n", "", page)).encode()


def extension_files(program: Program) -> Files:
    manifest = json.loads((SOURCE / "package.json").read_text(encoding="utf-8")) | {"version": version()}
    return {
        "package.json": json.dumps(manifest, indent=2).encode() + b"\n",
        "README.md": readme(),
        ".vscodeignore": b"",
        "extension.js": bundle(program, "editors/vscode/src/extension.ts", ["--platform=node", "--external:vscode"]),
        "engine/package.json": b'{"type": "module"}\n',
        "engine/editor-process.js": bundle(program, "editors/vscode/src/editor-process.ts", FOR_NODE),
        **{f"engine/{name}": content for name, content in command_files(program).items()},
        "webview/main.js": bundle(program, "editors/vscode/webview/main.tsx", ["--minify"]),
        "webview/style.css": bundle(program, "web/editor/style.css", ["--minify"]),
        **licences(program),
        **client_licences(),
    }


def install_vsce() -> Path:
    """It brings some hundred packages, and so has a lock file of its own."""
    folder = empty_folder(ROOT / "build/vsce")
    for name in ("package.json", "package-lock.json"):
        shutil.copy(ROOT / "packaging/vsce" / name, folder)
    run(["npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund"], folder)
    return folder / "node_modules/.bin/vsce"


def write_extension(program: Program, dist: Path) -> Path:
    folder = empty_folder(ROOT / "build/vscode")
    for name, content in extension_files(program).items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(content)
    package = dist / f"oddsmith-{version()}.vsix"
    run([install_vsce(), "package", "--no-dependencies", "--allow-missing-repository", "--out", package], folder)
    return package

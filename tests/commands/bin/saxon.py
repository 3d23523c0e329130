"""Runs a stylesheet with Saxon, which is a judge of XPath in the tests."""

import subprocess
from pathlib import Path

XSLT = "http://www.w3.org/1999/XSL/Transform"


def transform(stylesheet, source, folder):
    """Returns the text that it writes."""
    path = Path(folder) / "judge.xsl"
    path.write_text(stylesheet, encoding="utf-8")
    result = subprocess.run(["java", "-XX:TieredStopAtLevel=1", "-Duser.timezone=UTC", "-cp", "/usr/share/java/Saxon-HE.jar",
                             "net.sf.saxon.Transform", f"-xsl:{path}", f"-s:{source}"],
                            capture_output=True, encoding="utf-8", check=False)
    if result.returncode:
        raise SystemExit(result.stderr)
    return result.stdout

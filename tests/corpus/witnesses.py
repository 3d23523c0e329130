"""witnesses.py BINARY DATA WORK: compares each ODD of the corpus with its whole source.

Jing must load each grammar, and accept each witness on its own side only. Prints the count of each verdict.
Only every third ODD is taken, unless ODDSMITH_EVERY says otherwise.
"""

import json
import os
import subprocess
import sys
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

BINARY, DATA, WORK = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
WITNESSES = {"same": set(), "narrower": {"only-old"}, "wider": {"only-new"}}


def oddsmith(*arguments):
    """The messages of each code."""
    run = subprocess.run([BINARY, *map(str, arguments), "--offline", "--message-format", "json"], capture_output=True, text=True)
    found = defaultdict(list)
    for line in run.stdout.splitlines():
        found[json.loads(line)["code"]].append(json.loads(line)["message"])
    return found


def build(name, odd, source):
    """Returns the call of Jing for the grammar."""
    clashes = oddsmith("build", odd, "--source", source, "--name", name, "-o", WORK)["id-clash"]
    return ["jing", *(["-i"] if clashes else []), WORK / f"{name}.rng"]


def judge(jing, accepted, rejected):
    report = subprocess.run([*jing, *accepted, *rejected], capture_output=True, text=True).stdout
    faults = [line for line in report.splitlines() if ": fatal:" in line or not line.startswith(tuple(map(str, rejected)))]
    return faults + [f"{jing[-1]} accepts {path}" for path in rejected if f"{path}:" not in report]


def compare(name, odd, default):
    default = default if ":" in default else DATA / default
    checked = oddsmith("check", DATA / odd, "--source", default)
    source = (checked["source"] or [str(default)])[0]
    result = oddsmith("diff", source, DATA / odd, "--source", default, "--witness", WORK / name)
    [verdict], [standing] = result["verdict"], checked["standing"]
    old, new = (list((WORK / name).glob(f"only-{age}.xml")) for age in ("old", "new"))
    faults = judge(build(name, DATA / odd, default), new, old)
    if verdict != "undecided" and {path.stem for path in old + new} != WITNESSES.get(verdict, {"only-old", "only-new"}):
        faults.append(f"{name} is {verdict}, with the witnesses {old + new}")
    if len(checked["source"]) == 1 and (standing == "conformant") != (verdict in ("same", "narrower")):
        faults.append(f"{name} is {verdict}, but {standing}")
    doubts = result["perhaps-lost"] + result["perhaps-gained"]
    return {"name": name, "whole": (source, default), "old": old, "new": new, "faults": faults, "verdict": verdict,
            "standing": standing, "doubts": len(doubts), "gained": result["gained"]}


def judge_source(number, whole, cases):
    """A release has no schemaSpec; tei_all is the whole of it."""
    source, default = whole
    is_release = source.startswith("tei:") or source.endswith("p5subset.xml")
    jing = build(f"whole-{number}", *((DATA / "odd/Exemplars/tei_all.odd", source) if is_release else (source, default)))
    return judge(jing, sum((case["old"] for case in cases), []), sum((case["new"] for case in cases), []))


rows = [line.split("\t")[:3] for line in (DATA / "cases.tsv").read_text().splitlines()[1:]]
rows = [row for number, row in enumerate(rows) if number % int(os.environ.get("ODDSMITH_EVERY", "3")) == 0 or row[0] in ("tei_minimal", "tei_drama", "tei_corpus")]
with ThreadPoolExecutor(os.cpu_count()) as pool:
    results = {case["name"]: case for case in pool.map(lambda row: compare(*row), rows)}
    real = [case for name, case in results.items() if not name.startswith("rule-")]
    by_source = defaultdict(list)
    for case in real:
        by_source[case["whole"]].append(case)
    faults = sum(pool.map(lambda item: judge_source(item[0], *item[1]), enumerate(by_source.items())), [])
faults += sum((case["faults"] for case in results.values()), [])

for key in ("verdict", "standing"):
    print(key, dict(Counter(case[key] for case in real)))
print("witnesses", sum(len(case["old"] + case["new"]) for case in real))
faults += [f"{name} is not wholly decided" for name, case in results.items() if case["doubts"] or case["verdict"] == "undecided"]
if results["tei_minimal"]["verdict"] != "narrower":
    faults.append("tei_minimal is not narrower")
for name in ("tei_drama", "tei_corpus"):
    case = results[name]
    if case["verdict"] != "overlapping" or [text.split(";")[0] for text in case["gained"]] != ["<ellipsis> without the required child <metamark>"]:
        faults.append(f"{name} is {case['verdict']}, and gains {case['gained']}")
print(*faults, sep="\n")
sys.exit(bool(faults))

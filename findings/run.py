"""Audits public libraries with default options, and confirms each fault without planecheck.

    python findings/run.py FOLDER [NAME ...]

It installs planecheck and the libraries into FOLDER, with pip and npm, and leaves a page, a JSON
report and the bug reports of each audit there. Names choose among the audits.
"""

import json
import shutil
import subprocess
import sys
import venv
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
PYPI = """bentley-ottmann==8.0.0 mapbox-earcut==2.1.0 networkx==3.6.1 ogdf-py==0.5.1
planarity==1.0.0 rustworkx==0.18.1 sect==7.1.0 shapely==2.2.0 triangle==20250106
tripy==1.0.0 pytest"""
NPM = """@turf/kinks@7.4.0 cdt2d@1.0.0 earcut@3.2.5 isect@3.0.2 libtess@1.2.2 poly2tri@1.5.0
robust-segment-intersect@1.0.1 shamos-hoey@1.1.0"""
# For each role, its adapters: functions as module:name, and Node scripts.
AUDITS = {
    "triangulation": "of_tripy:triangulate of_earcut:triangulate of_shapely:triangulate "
    "of_triangle:triangulate of_sect:triangulate earcut.js cdt2d.js poly2tri.js libtess.js "
    "of_planemap:triangulate",
    "simplicity-test": "shamos-hoey.js turf-kinks.js of_shapely:is_simple "
    "of_bentley_ottmann:is_simple of_planemap:is_simple",
    "intersections": "of_shapely:intersections robust-segment-intersect.js isect.js",
    "planarity-test": "of_networkx:is_planar of_rustworkx:is_planar of_planarity:is_planar "
    "of_ogdf:is_planar of_planemap:is_planar",
    "layout": "of_ogdf:schnyder of_ogdf:fpp networkx:planar_layout",
    "embedded-layout": "of_networkx:draw of_planemap:draw",
    "crossing-test": "of_shapely:is_plane of_networkx:is_plane of_planemap:is_plane",
}
_INPUT_KEYS = "polygon", "holes", "segments", "vertices", "edges", "rotation", "positions"


def install(folder: Path) -> None:
    if not (folder / "venv").exists():
        venv.create(folder / "venv", with_pip=True)
    pip = [str(folder / "venv/bin/pip"), "install", "--quiet", "--editable", str(HERE.parent)]
    subprocess.run([*pip, *PYPI.split()], check=True)
    npm = ["npm", "install", "--silent", "--ignore-scripts", "--prefix", str(folder)]
    subprocess.run([*npm, *NPM.split()], check=True)
    shutil.copytree(HERE / "adapters", folder, dirs_exist_ok=True)


def audit(folder: Path, role: str, adapter: str) -> Any:
    name = adapter.replace(":", "-")
    who = ["--command", f"node {adapter}"] if adapter.endswith(".js") else ["--candidate", adapter]
    reports = [f"--json={name}.json", f"--html={name}.html", f"--bug-report={name}.md"]
    command = [str(folder / "venv/bin/planecheck"), "audit", "--as", role, *who, *reports]
    if (run := subprocess.run(command, cwd=folder, capture_output=True, text=True)).returncode == 2:
        sys.exit(run.stderr)
    return json.loads((folder / f"{name}.json").read_text())


def confirmation(folder: Path, claim: Any) -> str:
    command = [str(folder / "venv/bin/python"), str(HERE / "confirm.py")]
    found = subprocess.check_output(command, input=json.dumps(claim), cwd=folder, text=True)
    return found.strip()


def show(folder: Path, role: str, adapter: str) -> bool:
    """Whether each of the audit's refutations was confirmed."""
    report = audit(folder, role, adapter)
    verdicts = [claim["verdict"] for claim in report["claims"]]
    counts = ", ".join(f"{verdicts.count(each)} {each}" for each in dict.fromkeys(verdicts))
    print(f"\n## {adapter} as {role}: {counts} ({report['seconds']:.0f} s)", flush=True)
    faults: dict[str, list[Any]] = {}
    for claim in report["claims"]:
        if claim["bug_report"]:
            faults.setdefault(claim["bug_report"], []).append(claim)
    confirmations = []
    for claims in faults.values():
        case = claims[0]["counterexample"]
        confirmations.append(confirmation(folder, claims[0]))
        print("-", ", ".join(claim["id"].split(".", 2)[2] for claim in claims))
        print("  Input:", json.dumps({key: case[key] for key in _INPUT_KEYS if key in case}))
        print("  Found:", " ".join(claims[0]["reason"].split()))
        print("  Without planecheck:", confirmations[-1] or "NOT CONFIRMED", flush=True)
    return all(confirmations)


def main(folder: Path, names: list[str]) -> bool:
    folder.mkdir(parents=True, exist_ok=True)
    install(folder)
    audits = [(role, adapter) for role in AUDITS for adapter in AUDITS[role].split()]
    chosen = [each for each in audits if not names or any(name in each[1] for name in names)]
    return all([show(folder, *each) for each in chosen])  # noqa: C419


if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[1].startswith("-"):
        sys.exit(__doc__)
    sys.exit(not main(Path(sys.argv[1]).resolve(), sys.argv[2:]))

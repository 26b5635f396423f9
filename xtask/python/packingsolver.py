"""Runs PackingSolver on a job with one rectangular type of sheet: a peer of `cargo xtask bench --material`.

It prints the density in percent over the material: all the sheets, less the longest offcut along x.
"""

import argparse
import json
import shlex
import subprocess
import tempfile
from importlib.util import find_spec
from pathlib import Path

from shapely import LinearRing, Polygon

from jagua import UNREADABLE, Fields, Job, Piece, Sheet, read_file

# It looks at the clock seldom, so it gets this many times its limit, and some seconds, before it is stopped.
OVERRUN, GRACE_SECONDS = 2, 5


def only_sheet(job: Job) -> Sheet:
    sheets = list(job.sheets.values())
    if (
        len(sheets) != 1
        or sheets[0].zones
        or not sheets[0].shape.equals(sheets[0].shape.envelope)
        or job.kind
    ):
        raise ValueError("only a demand on one type of plain rectangle is the same job for PackingSolver")
    return sheets[0]


def as_polygon(ring: LinearRing) -> Fields:
    """It takes every ring counterclockwise, holes too."""
    points = list((ring if ring.is_ccw else ring.reverse()).coords)[:-1]
    return {"type": "polygon", "vertices": [{"x": point[0], "y": point[1]} for point in points]}


def as_item(piece: Piece, nest_in_holes: bool) -> Fields:
    if not isinstance(piece.shape, Polygon):
        raise ValueError("an item is not one polygon")
    if piece.angles is None:
        spans = [(0.0, 360.0, False)] + [(0.0, 360.0, True)] * bool(piece.mirror_axes)
    else:
        # It mirrors in the y axis, which is the axis at 90 degrees.
        mirrored = [(angle + 2 * (axis - 90)) % 360 for angle in piece.angles for axis in piece.mirror_axes]
        spans = [(angle, angle, False) for angle in piece.angles] + [
            (angle, angle, True) for angle in mirrored
        ]
    return {
        **as_polygon(piece.shape.exterior),
        "holes": [as_polygon(hole) for hole in piece.shape.interiors if nest_in_holes],
        "copies": piece.demand,
        "allowed_rotations": [{"start": start, "end": end, "mirror": mirror} for start, end, mirror in spans],
    }


def as_instance(job: Job) -> Fields:
    sheet = only_sheet(job)
    left, bottom, right, top = sheet.shape.bounds
    copies = min(sheet.stock, sum(piece.demand for piece in job.pieces.values()))
    size = {"type": "rectangle", "width": right - left, "height": top - bottom}
    return {
        "objective": "BinPackingWithLeftovers",
        "parameters": {"item_item_minimum_spacing": job.spacing, "leftover_mode": "Left"},
        "bin_types": [{**size, "copies": copies, "item_bin_minimum_spacing": job.margin}],
        "item_types": [
            as_item(piece, job.nest_in_holes) for piece in job.pieces.values() if piece.demand > 0
        ],
    }


def density(job: Job, certificate: Fields) -> float:
    """That of PackingSolver's layout, which must have every piece."""
    patterns = certificate["bins"] or []
    placed = sum(pattern["copies"] * len(pattern["items"]) for pattern in patterns)
    if placed != sum(piece.demand for piece in job.pieces.values()):
        raise ValueError(f"PackingSolver has placed only {placed} pieces")

    def reach(pattern: Fields) -> float:
        shapes = [shape for item in pattern["items"] for shape in item["item_shapes"]]
        return float(max(edge["xs"] for shape in shapes for edge in shape["shape"]))

    left, bottom, right, top = only_sheet(job).shape.bounds
    length = (sum(pattern["copies"] for pattern in patterns) - 1) * (right - left) + min(map(reach, patterns))
    area = sum(piece.demand * piece.shape.area for piece in job.pieces.values())
    return float(100 * area / (length * (top - bottom)))


def installed_program() -> list[str]:
    package = find_spec("pyckingsolver")
    if package is None or package.origin is None:
        raise ValueError("the package pyckingsolver is not installed")
    return [str(Path(package.origin).with_name("bin") / "packingsolver_irregular")]


def solve(instance: Fields, program: list[str], seconds: float) -> Fields:
    """The last layout that `program` writes."""
    with tempfile.TemporaryDirectory() as folder:
        given, found = Path(folder, "instance.json"), Path(folder, "certificate.json")
        given.write_text(json.dumps(instance))
        command = [*program, "--input", str(given), "--certificate", str(found), "--time-limit", str(seconds)]
        try:
            limit = OVERRUN * seconds + GRACE_SECONDS
            cause = subprocess.run(command, capture_output=True, text=True, timeout=limit, check=False).stderr
        except subprocess.TimeoutExpired:
            cause = "it ran out of time"
        # Without a layout it writes nothing, or `null`.
        certificate = read_file(found) if found.exists() else None
        if not certificate:
            raise ValueError(f"PackingSolver has found no layout. {cause.strip()}")
        return certificate


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("job", type=Path, help="a jagua-rs JSON file")
    parser.add_argument("--time", type=float, required=True, help="in seconds")
    parser.add_argument("--seed", type=int, help="not used: PackingSolver has none")
    parser.add_argument("--threads", type=int, help="not used: PackingSolver takes every core")
    parser.add_argument("--program", type=shlex.split, help="the command to run in place of pyckingsolver's")
    arguments = parser.parse_args()
    try:
        job = Job.of(read_file(arguments.job))
        certificate = solve(as_instance(job), arguments.program or installed_program(), arguments.time)
        print(f"{density(job, certificate):.4f}")
    except UNREADABLE as error:
        parser.exit(2, f"error: {arguments.job} cannot be run: {error!r}\n")


if __name__ == "__main__":
    main()

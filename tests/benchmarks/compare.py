"""compare.py BUILD_DIR: times the tool and the library beside their peers, prints the tables of
docs/performance.md, and writes its plot to BUILD_DIR/time_by_degree.svg."""
import json
import math
import re
import statistics
import subprocess
import sys
import time
from pathlib import Path

from problems import Problem, curve, pari_script, planted, singular_script

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(sys.argv[1]).resolve()
DEGREES = [5, 6, 8, 10, 12, 16, 20, 30, 50, 100]
BASELINE_DEGREES = [8, 12, 16, 20]
KINDS = {"central yes": (False, "yes"), "central no": (False, "no"), "parallel yes": (True, "yes"), "parallel no": (True, "no")}


def output(command: list[str], given: str = "") -> str:
    return subprocess.run(command, input=given, text=True, capture_output=True, check=True).stdout


def timed(command: list[str], given: str, runs: int) -> tuple[float, str]:
    """The median wall time in milliseconds, and the output."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        result = output(command, given)
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times), result


def ours(problem: Problem) -> float:
    milliseconds, reply = timed([str(BUILD / "curveproj"), "batch"], json.dumps(problem.request()), 9)
    if json.loads(reply)["answer"] != problem.answer:
        sys.exit(f"the tool answered {reply}")
    return milliseconds


def baseline(problem: Problem) -> float:
    milliseconds, answer = output(["Singular", "-q"], singular_script(problem)).split()
    if answer != problem.answer:
        sys.exit(f"Singular answered {answer}")
    return float(milliseconds)


def megabytes(problem: Problem) -> float:
    command = ["/usr/bin/time", "-f", "%M", "-o", "/dev/stdout", str(BUILD / "curveproj"), "batch"]
    return int(output(command, json.dumps(problem.request())).split()[-1]) / 1024


def compile_time(source: str) -> float:
    command = ["g++", "-std=c++20", "-O2", f"-I{ROOT / 'include'}", "-xc++", "-c", "-o", "/dev/null", "-"]
    return timed(command, source, 3)[0]


def shown(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def table(*rows: list[str]) -> None:
    for row in (rows[0], ["---"] * len(rows[0]), *rows[1:]):
        print("| " + " | ".join(row) + " |")
    print(flush=True)


def at_least(what: str, value: float, goal: float) -> list[str]:
    return [what, shown(value), f"≥ {goal:g}", "met" if value >= goal else "**missed**"]


def at_most(what: str, value: float, goal: float) -> list[str]:
    return [what, shown(value), f"≤ {goal:g}", "met" if value <= goal else "**missed**"]


def plot(series: dict[str, dict[int, float]]) -> None:
    script = f"""set terminal svg size 720,420 background 'white' font 'sans,13'
    set output '{BUILD / "time_by_degree.svg"}'
    set logscale xy; set xrange [4.5:110]; set xtics (5, 8, 12, 20, 30, 50, 100); set grid; set key top right
    set format y '%.0f'; set yrange [1:*]; set xlabel 'degree'; set ylabel 'milliseconds'
    plot {", ".join(f"'-' with linespoints lw 2 title '{name}'" for name in series)}
    """
    data = "".join("".join(f"{n} {t}\n" for n, t in points.items()) + "e\n" for points in series.values())
    output(["gnuplot"], script + data)


def ladder() -> list[list[str]]:
    mine = {kind: {n: ours(planted(n, "generic", *how)) for n in DEGREES} for kind, how in KINDS.items()}
    theirs = {kind: {n: baseline(planted(n, "generic", *how)) for n in BASELINE_DEGREES} for kind, how in KINDS.items()}
    table(["Degree", *KINDS, *(f"Singular, {kind}" for kind in KINDS)],
          *([str(n), *(shown(mine[kind][n]) for kind in KINDS),
             *(shown(theirs[kind][n]) if n in BASELINE_DEGREES else "" for kind in KINDS)] for n in DEGREES))
    plot({"Singular, central yes": theirs["central yes"], "Singular, parallel yes": theirs["parallel yes"],
          "curveproj, central yes": mine["central yes"], "curveproj, central no": mine["central no"]})

    shapes = {shape: ours(planted(20, shape)) for shape in ("centre on the curve", "double cover", "polynomial", "equivalence")}
    table(["Degree 20", "ms"], *([shape, shown(t)] for shape, t in shapes.items()))
    digits = {count: ours(planted(20, digits=count)) for count in (10, 100)}
    return [
        *(at_least(f"Times faster than Singular, degree {n}, {kind}", theirs[kind][n] / mine[kind][n], goal)
          for n, goal in ((16, 100), (20, 500)) for kind in KINDS),
        at_most("Slowest at degree 100, over Singular's central yes at degree 12",
                max(times[100] for times in mine.values()) / theirs["central yes"][12], 1),
        at_most("Megabytes at degree 100", max(megabytes(planted(100, "generic", *how)) for how in KINDS.values()), 200),
        at_most("Exponent of time in the degree, 10 to 100", max(math.log10(t[100] / t[10]) for t in mine.values()), 3),
        at_most("Exponent of time in the digits, 10 to 100, at degree 20", math.log10(digits[100] / digits[10]), 2),
        at_most("Slowest special shape at degree 20, over the generic", max(shapes.values()) / mine["central yes"][20], 10),
    ]


def library() -> list[list[str]]:
    forms = planted(10, "equivalence").source
    report = json.loads(output([str(BUILD / "tests/benchmarks/exact_benchmark"), "--benchmark_format=json", curve(forms)]))
    times = {entry["name"]: entry["real_time"] for entry in report["benchmarks"]}
    pari = float(output(["gp", "-fq", "-s", "1G"], pari_script(forms)))
    slowest = max((name for name in times if name.startswith("paper/")), key=lambda name: times[name])
    sizes = [name.removesuffix("/ours") for name in times if name.endswith("/ours")]
    table(["In the library", "ms", "Peer", "ms"],
          [f"Slowest of the paper's examples ({slowest[6:]})", shown(times[slowest]), "", ""],
          ["Projective signature, degree 10", shown(times["signature"]), "PARI/GP", shown(pari)],
          *(["Integer {}, degree {}, {} bits".format(*size.split("/")), shown(times[size + "/ours"]), "FLINT",
             shown(times[size + "/flint"])] for size in sizes),
          *([f"Implicit projective equivalence, degree {n}", shown(times[f"implicit/{n}"]), "", ""] for n in range(3, 7)),
          *([f"Central camera for {n:,} points", shown(times[f"points/{n}"]), "", ""] for n in (10_000, 100_000)))
    return [at_most("Milliseconds for each of the paper's examples", times[slowest], 10),
            at_least("Times faster than PARI/GP on the signature", pari / times["signature"], 100),
            at_most("Slowest product or gcd, over FLINT's", max(times[s + "/ours"] / times[s + "/flint"] for s in sizes), 3)]


def compilation() -> list[list[str]]:
    example = compile_time(re.findall(r"```cpp\n(.*?)```", (ROOT / "README.md").read_text(encoding="utf-8"), re.S)[0])
    boost = compile_time("#include <boost/multiprecision/gmp.hpp>\nint main() {}")
    table(["Compiled by g++ -O2", "s"], ["The README's example", shown(example / 1000)], ["`gmp.hpp` alone", shown(boost / 1000)])
    return [at_most("Compile time of the README's example, over that of `gmp.hpp`", example / boost, 5)]


if __name__ == "__main__":
    table(["Target", "Measured", "Goal", "Result"], *ladder(), *library(), *compilation())

"""compare.py BUILD_DIR [PART ...]: times the tool and the library beside their peers, and prints the tables of
docs/performance.md. The parts are ladder, msolve, centres, hard, splines, library and compilation. The first writes its plot to
BUILD_DIR/time_by_degree.svg."""
import json
import re
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from problems import (CENTRES, Problem, Request, curve, hard_requests, msolve_script, pari_script, planted, singular_script,
                      spline_request)

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(sys.argv[1]).resolve()
DEGREES = [5, 8, 12, 16, 20, 30, 50, 100]
BASELINE_DEGREES = [8, 12, 16, 20]
KINDS = {"central yes": (False, "yes"), "central no": (False, "no"), "parallel yes": (True, "yes"), "parallel no": (True, "no")}
TWO_PARAMETRISATIONS = """#include <curveproj/projection/projection.hpp>
int main() {
  using namespace curveproj;
  auto const t = RationalFunction<Rational>::variable();
  Parametrisation<Rational, 3> const object{t * t * t, t * t, t};
  Parametrisation<Rational, 2> const image{t * t, t * t * t};
  return central_projection(object, image).yes() ? 0 : 1;
}"""


def output(command: list[str], given: str = "") -> str:
    return subprocess.run(command, input=given, text=True, capture_output=True, check=True).stdout


def spent() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return 1000 * (usage.ru_utime + usage.ru_stime)


def timed(command: list[str], given: str) -> tuple[float, str]:
    """The median CPU time in milliseconds of 5 runs, or of as many as start within 0.1 s; and the output."""
    times: list[float] = []
    while len(times) < 5 and sum(times) < 100:
        start = spent()
        result = output(command, given)
        times.append(spent() - start)
    return statistics.median(times), result


def asked(request: Request, answer: str) -> tuple[float, str]:
    milliseconds, reply = timed([str(BUILD / "curveproj"), "batch"], json.dumps(request))
    if json.loads(reply)["answer"] != answer:
        sys.exit(f"the tool answered {reply[:500]}")
    return milliseconds, reply


def ours(problem: Problem) -> float:
    return asked(problem.request(), problem.answer)[0]


def baseline(problem: Problem, plain: bool) -> float:
    milliseconds, answer = output(["Singular", "-q"], singular_script(problem, plain)).split()
    if answer != problem.answer:
        sys.exit(f"Singular answered {answer}")
    return float(milliseconds)


def megabytes(problem: Problem) -> float:
    command = ["/usr/bin/time", "-f", "%M", "-o", "/dev/stdout", str(BUILD / "curveproj"), "batch"]
    return int(output(command, json.dumps(problem.request())).split()[-1]) / 1024


def compile_time(source: str, *flags: str) -> float:
    command = ["g++", "-std=c++20", "-O2", *flags, f"-I{ROOT / 'include'}", "-xc++", "-c", "-o", "/dev/null", "-"]
    return timed(command, source)[0]


def shown(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def table(*rows: list[str]) -> None:
    for row in (rows[0], ["---"] * len(rows[0]), *rows[1:]):
        print("| " + " | ".join(row) + " |")
    print(flush=True)


def plot(series: dict[str, dict[int, float]]) -> None:
    script = f"""set terminal svg size 720,420 background 'white' font 'sans,13'
    set output '{BUILD / "time_by_degree.svg"}'
    set logscale xy; set xrange [4.5:110]; set xtics (5, 8, 12, 20, 30, 50, 100); set grid; set key top right
    set format y '%.0f'; set yrange [1:*]; set xlabel 'degree'; set ylabel 'milliseconds'
    plot {", ".join(f"'-' with linespoints lw 2 title '{name}'" for name in series)}
    """
    data = "".join("".join(f"{n} {t}\n" for n, t in points.items()) + "e\n" for points in series.values())
    output(["gnuplot"], script + data)


def ladder() -> None:
    mine = {kind: {n: ours(planted(n, "generic", *how)) for n in DEGREES} for kind, how in KINDS.items()}
    theirs = {n: baseline(planted(n), True) for n in BASELINE_DEGREES}
    table(["Degree", *KINDS, "Singular, central yes"],
          *([str(n), *(shown(mine[kind][n]) for kind in KINDS), shown(theirs[n]) if n in theirs else ""] for n in DEGREES))
    plot({"Singular, central yes": theirs, "curveproj, central yes": mine["central yes"],
          "curveproj, central no": mine["central no"]})
    table(["Central yes", "Figure"],
          ["Singular at degree 20 with z (a − bc) = 1, ms", shown(baseline(planted(20), False))],
          *([f"Degree 20 with {digits} digits, ms", shown(ours(planted(20, digits=digits)))] for digits in (10, 100)),
          ["Degree 20, polynomial object, ms", shown(ours(planted(20, "polynomial")))],
          ["Degree 100, peak memory in MB", shown(megabytes(planted(100)))])


def msolve() -> None:
    if not shutil.which("msolve"):
        print("There is no msolve on the PATH, so its table is left out.\n")
        return
    rows = []
    for n in (20, 30):
        with tempfile.NamedTemporaryFile("w") as file:
            file.write(output(["Singular", "-q"], msolve_script(planted(n))))
            file.flush()
            done = subprocess.run(["msolve", "-g", "1", "-v", "1", "-f", file.name], text=True, capture_output=True, check=True)
        theirs = 1000 * float(re.findall(r"overall\(cpu\)\s+([0-9.]+)", done.stdout + done.stderr)[0])
        mine = ours(planted(n))
        rows.append([str(n), shown(mine), shown(theirs), shown(theirs / mine)])
    table(["Degree", "curveproj, ms", "msolve, ms", "Ratio"], *rows)


def centres() -> None:
    columns = [(20, "yes"), (100, "yes"), (200, "yes"), (100, "no")]
    table(["Centre", *(f"Degree {n}, {answer}" for n, answer in columns)],
          *([shape, *(shown(ours(planted(n, shape, answer=answer))) for n, answer in columns)]
            for shape in ("generic", *CENTRES)))


def hard() -> None:
    requests = hard_requests(lambda f, g: output(["gp", "-fq", "-s", "256M"], f"x; y; print(polresultant({f}, {g}, z))").strip())
    results = {name: asked(request, "signature" if request["task"] == "signature" else "yes")
               for name, request in requests.items()}
    table(["Question", "ms", "Reply, kB"], *([name, shown(t), shown(len(reply) / 1000)] for name, (t, reply) in results.items()))


def splines() -> None:
    def batch(requests: list[dict[str, object]]) -> str:
        milliseconds, replies = timed([str(BUILD / "curveproj"), "batch"], "\n".join(map(json.dumps, requests)))
        if any(json.loads(reply)["answer"] != "yes" for reply in replies.splitlines()):
            sys.exit(f"the tool answered {replies[:500]}")
        return shown(milliseconds)

    table(["Central camera for", "ms"],
          *([f"A spline of {n:,} spans", batch([spline_request(n)])] for n in (20, 200, 2000)),
          ["2,000 Bézier arcs, one by one in a batch", batch([spline_request(1, seed) for seed in range(2000)])])


def library() -> None:
    forms = planted(10, "equivalence").source
    generic = planted(20)
    command = [str(BUILD / "tests/benchmarks/exact_benchmark"), "--benchmark_format=json", "--benchmark_min_time=0.1"]
    report = json.loads(output([*command, curve(forms), curve(generic.source), curve(generic.target)]))
    times = {entry["name"]: entry["cpu_time"] for entry in report["benchmarks"]}
    pari = float(output(["gp", "-fq", "-s", "1G"], pari_script(forms)))
    slowest = max((name for name in times if name.startswith("paper/")), key=lambda name: times[name])
    sizes = [name.removesuffix("/ours") for name in times if name.endswith("/ours")]
    table(["In the library", "ms", "Peer", "ms"],
          [f"Slowest of the paper's examples ({slowest[6:]})", shown(times[slowest]), "", ""],
          ["Central yes, degree 20", shown(times["generic"]), "", ""],
          ["Projective signature, degree 10", shown(times["signature"]), "PARI/GP", shown(pari)],
          *(["Integer {}, degree {}, {} bits".format(*size.split("/")), shown(times[size + "/ours"]), "FLINT",
             shown(times[size + "/flint"])] for size in sizes),
          *([f"Implicit projective equivalence, degree {n}", shown(times[f"implicit/{n}"]), "", ""] for n in range(3, 7)),
          *([f"Central camera for {n:,} points", shown(times[f"points/{n}"]), "", ""] for n in (10_000, 100_000)))


def compilation() -> None:
    example = re.findall(r"```cpp\n(.*?)```", (ROOT / "README.md").read_text(encoding="utf-8"), re.S)[0]
    times = {"`gmp.hpp` alone": compile_time("#include <boost/multiprecision/gmp.hpp>\nint main() {}"),
             "The README's example, with `CURVEPROJ_COMPILED`": compile_time(example, "-DCURVEPROJ_COMPILED"),
             "Two parametrisations, header-only": compile_time(TWO_PARAMETRISATIONS),
             "The README's example, header-only": compile_time(example)}
    table(["Compiled by `g++ -std=c++20 -O2 -c`", "s"], *([name, shown(t / 1000)] for name, t in times.items()))


if __name__ == "__main__":
    for part in (ladder, msolve, centres, hard, splines, library, compilation):
        if part.__name__ in sys.argv[2:] or len(sys.argv) == 2:
            part()

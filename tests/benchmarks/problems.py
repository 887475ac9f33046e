"""Seeded problems for compare.py, and the scripts that give them to Singular and PARI/GP."""
import itertools
import random
from collections.abc import Callable
from dataclasses import dataclass

Poly = list[int]  # Ascending coefficients.
Request = dict[str, str | bool]

# The parameters at which the object passes through the centre, and how often it covers its image.
CENTRES: dict[str, tuple[Poly, int]] = {
    "smooth point": ([-2, 1], 1), "node": ([-6, 1, 1], 1), "cusp": ([4, -4, 1], 1), "isolated point": ([3, 1, 1], 1),
    "triple point": ([-2, 0, 0, 1], 1), "tenfold point": ([1, 3, 0, -2, 0, 0, 1, 0, 0, -1, 1], 1),
    "vertex of a cone": ([1], 2), "vertex on the curve": ([-6, 1, 1], 2)}


def product(a: Poly, b: Poly) -> Poly:
    result = [0] * (len(a) + len(b) - 1)
    for i, x in enumerate(a):
        for j, y in enumerate(b):
            result[i + j] += x * y
    return result


def combination(weights: list[int], forms: list[Poly]) -> Poly:
    return [sum(w * f[i] for w, f in zip(weights, forms) if i < len(f)) for i in range(max(map(len, forms)))]


def composed(form: Poly, top: Poly, bottom: Poly) -> Poly:
    result, scale = [0], [1]
    for coefficient in reversed(form):
        result, scale = combination([1, coefficient], [product(result, top), scale]), product(scale, bottom)
    return result[: (len(form) - 1) * (len(top) - 1) + 1]


def text(form: Poly) -> str:
    return "(" + "+".join(f"({c})*t^{i}" for i, c in enumerate(form) if c) + ")"


def curve(forms: list[Poly]) -> str:
    return "(" + ", ".join(f"{text(f)}/{text(forms[-1])}" for f in forms[:-1]) + ")"


@dataclass
class Problem:
    source: list[Poly]
    target: list[Poly]
    affine: bool
    answer: str

    def request(self) -> Request:
        if len(self.source) == 3:
            group = "affine" if self.affine else "projective"
            return {"task": "equivalent", "group": group, "from": curve(self.source), "to": curve(self.target)}
        camera = "parallel" if self.affine else "central"
        return {"task": "project", "camera": camera, "object": curve(self.source), "image": curve(self.target)}


def planted(degree: int, shape: str = "generic", affine: bool = False, answer: str = "yes", digits: int = 1) -> Problem:
    """A random curve and its image in another parameter. For a no, one coefficient is off by 10^-30."""
    draw = random.Random(f"{degree} {shape} {affine} {digits}")

    def numbers(count: int) -> list[int]:
        return [draw.choice([-1, 1]) * draw.randrange(10 ** (digits - 1), 10**digits) for _ in range(count)]

    if shape in CENTRES:
        at_centre, sheets = CENTRES[shape]
        view = [numbers((degree + 1 - len(at_centre)) // sheets + 1) for _ in range(3)]
        source = [product(composed(f, [1, 2, 3], [2, -1, 1]) if sheets == 2 else f, at_centre) for f in view]
        source.append(numbers(len(source[0])))
        mixed = [combination(numbers(4), source) for _ in range(4)]
        source = source if affine else mixed
    else:
        source = [numbers(degree + 1) for _ in range(3 if shape == "equivalence" else 4)]
        if shape == "polynomial":
            source[-1] = [1] + [0] * degree
        view = source
    target = [combination(numbers(len(view)), view) for _ in range(3)]
    if affine:
        target[2] = view[-1]
    target = [composed(f, [3, 2], [-1, 1]) for f in target]
    if answer == "no":
        target = [[c * 10**30 for c in f] for f in target]
        target[0][2] += 1
    return Problem(source, target, affine, answer)


def chebyshev(degree: int, variable: str) -> str:
    previous, current = [1], [0, 1]
    for _ in range(degree - 1):
        previous, current = current, combination([2, -1], [[0, *current], previous])
    return text(current).replace("t", variable)


def dense(degree: int, variables: str, draw: random.Random, digits: int = 1) -> str:
    """A polynomial with every term."""
    terms = ("*".join([f"({draw.choice([-1, 1]) * draw.randint(1, 10**digits - 1)})",
                       *(f"{v}^{k}" for v, k in zip(variables, powers))])
             for powers in itertools.product(range(degree + 1), repeat=len(variables)) if sum(powers) <= degree)
    return "+".join(terms)


def hard_requests(resultant: Callable[[str, str], str]) -> dict[str, Request]:
    """Questions of the kinds that have routes of their own. Each answer is yes or a signature. `resultant` eliminates z."""
    draw = random.Random(1)

    def view(equations: list[str], image: str) -> Request:
        return {"task": "project", "camera": "parallel", "object": ", ".join(f"{f} = 0" for f in equations),
                "image": f"{image} = 0"}

    def maps(group: str, equation: str) -> Request:
        return {"task": "equivalent", "group": group, "from": f"{equation} = 0", "to": f"{equation} = 0"}

    requests = {}
    for first, second, genus in ((2, 2, 1), (2, 3, 4), (2, 4, 9), (3, 3, 10)):
        equations = [dense(first, "xyz", draw), dense(second, "xyz", draw)]
        name = f"Dense surfaces of degrees {first} and {second} that meet in genus {genus}"
        requests[name] = view(equations, resultant(*equations))
    for name, equation in (("Bolza's y² = x⁵ − x, genus 2", "y^2-x^5+x"), ("x⁹ + x⁵y − y⁵ + y³, genus 9", "x^9+x^5*y-y^5+y^3"),
                           ("y² = x¹⁹ − x, genus 9", "y^2-x^19+x"), ("x⁶ + y⁶ = 1, genus 10", "x^6+y^6-1")):
        requests[f"The object z = x² over {name}"] = view([equation, "z-x^2"], equation)
    wiman = "10*x^3*y^3+9*(x^5+y^5)-45*x^2*y^2-135*x*y+27"
    requests["One affine map of x¹² + y¹² = 1"] = maps("affine", "x^12+y^12-1")
    requests["One projective map of it, planted with 17 digits"] = maps("projective", "x^12+y^12-1") | {
        "to": "({})^12 + ({})^12 = ({})^12".format(*(dense(1, "xy", random.Random(k), 17) for k in range(3)))}
    requests["All its real projective maps"] = maps("projective", "x^12+y^12-1") | {"all": True}
    for group in ("affine", "projective"):
        requests[f"One {group} map of it onto 2x¹² + y¹² = 1"] = maps(group, "x^12+y^12-1") | {"to": "2*x^12+y^12=1"}
    requests["One projective map of Wiman's sextic"] = maps("projective", wiman)
    requests["All its 360 complex maps"] = maps("projective", wiman) | {"all": True, "field": "complex"}
    lissajous = f"{chebyshev(11, 'x')}-{chebyshev(12, 'y')}"
    requests["One affine map of an implicit Lissajous curve of degree 12"] = maps("affine", lissajous)
    knot = ", ".join(chebyshev(n, "t") for n in (12, 11, 7))
    requests["A knot onto that curve"] = view([], lissajous) | {"object": f"({knot})"}
    requests["A quartic with 17 digits onto its image"] = planted(4, digits=17).request()
    for degree, digits in ((4, 3), (4, 6), (4, 17), (3, 17)):
        unrelated = Problem(planted(4, digits=digits).source, planted(degree, "equivalence", digits=digits).source, False, "yes")
        name = "quartic" if degree == 4 else "cubic"
        requests[f"A quartic onto an unrelated {name}, {digits} digits, over ℂ"] = unrelated.request() | {"field": "complex"}
    for name, equation in (("x³ + y³ + xy + x = 1", "x^3+y^3+x*y+x-1"), ("Wiman's sextic", wiman)):
        requests[f"The equation of the affine signature of {name}"] = {
            "task": "signature", "group": "affine", "curve": f"{equation} = 0", "equations": True}
    return requests


def singular_system(problem: Problem, plain: bool) -> str:
    """Sets `equations` to the Möbius system of a central projection modulo 2^31 - 1. The plain form has the functionals
    in reduced echelon form, and lets φ be singular; the other has them as Singular finds them, and an equation that
    inverts the determinant."""
    n = len(problem.source[0]) - 1
    rows = ",".join(str(c) for f in problem.source for c in f)
    lines = ['system("--ticks-per-sec", 1000); ring r = 2147483647, (a, b, c, z, t), dp;',
             f"matrix forms[4][{n + 1}] = {rows}; matrix functionals = syz(module(forms));",
             "option(redSB); functionals = std(module(functionals)); option(noredSB);" if plain else "",
             f"ideal equations = {0 if plain else 'z * (a - b * c) - 1'}; poly image;"]
    for form in problem.target:
        image = "+".join(f"({c})*(a*t+b)^{i}*(c*t+1)^{n - i}" for i, c in enumerate(form))
        lines += [f"image = {image}; equations = equations + ideal(transpose(functionals) * coeffs(image, t));"]
    lines += [f"ring unknowns = 2147483647, (a, b, c{'' if plain else ', z'}), dp; ideal equations = imap(r, equations);"]
    return "\n".join(lines)


def singular_script(problem: Problem, plain: bool) -> str:
    """It prints the CPU milliseconds of the Gröbner basis alone, and the answer."""
    return singular_system(problem, plain) + """
    int start = timer; ideal basis = std(equations); timer - start;
    if (dim(basis) < 0) { "no"; } else { "yes"; } quit;"""


def msolve_script(problem: Problem) -> str:
    """For Singular. It prints the plain form as an input file of msolve."""
    return singular_system(problem, True) + """
    short = 0; "a,b,c"; 2147483647; string(simplify(equations, 2)); quit;"""


def pari_script(forms: list[Poly]) -> str:
    """K_P and T_P by substitution into the paper's formulas. It prints the milliseconds."""
    return f"""start = getabstime(); speed = deriv({text(forms[0])} / {text(forms[2])}); Y = vector(8);
    f = {text(forms[1])} / {text(forms[2])}; for(k = 1, 8, Y[k] = f = deriv(f) / speed);
    [y2, y3, y4, y5, y6, y7, y8] = Y[2..8]; D = 9*y5*y2^2 - 45*y4*y3*y2 + 40*y3^3;
    M = 9*y5*y3*y2 + 15*y4^2*y2 - 25*y4*y3^2;
    K = 729 / (8*D^8) * (18*y7*y2^4*D - 189*y6^2*y2^6 + 126*y6*y2^4*M - 189*y5^2*y2^4*(4*y3^2 + 15*y2*y4) \\
      + 210*y5*y3*y2^2*(63*y4^2*y2^2 - 60*y4*y3^2*y2 + 32*y3^4) \\
      - 525*y4*y2*(9*y4^3*y2^3 + 15*y4^2*y3^2*y2^2 - 60*y4*y3^4*y2 + 64*y3^6) + 11200*y3^8)^3;
    T = 243*y2^4 / (2*D^4) * (2*y8*y2*D^2 \\
      - 8*y7*D*(9*y6*y2^3 - 36*y5*y3*y2^2 - 45*y4^2*y2^2 + 120*y4*y3^2*y2 - 40*y3^4) \\
      + 504*y6^3*y2^5 - 504*y6^2*y2^3*M + 28*y6*(432*y5^2*y3^2*y2^3 + 243*y5^2*y4*y2^4 - 1800*y5*y4*y3^3*y2^2 \\
      - 240*y5*y3^5*y2 + 540*y5*y4^2*y3*y2^3 + 6600*y4^2*y3^4*y2 - 2000*y4*y3^6 - 5175*y4^3*y3^2*y2^2 \\
      + 1350*y4^4*y2^3) - 2835*y5^4*y2^4 + 252*y5^3*y3*y2^2*(9*y4*y2 - 136*y3^2) - 35840*y5^2*y3^6 \\
      - 630*y5^2*y4*y2*(69*y4^2*y2^2 - 160*y3^4 - 153*y4*y3^2*y2) \\
      + 2100*y5*y4^2*y3*(72*y3^4 + 63*y4^2*y2^2 - 193*y4*y3^2*y2) \\
      - 7875*y4^4*(8*y4^2*y2^2 - 22*y4*y3^2*y2 + 9*y3^4));
    print(getabstime() - start)
    """


def spline_request(spans: int, seed: int = 1) -> dict[str, object]:
    """A cubic spline and its picture in a central camera, from the other end. One span is written as two Bézier arcs."""
    rng = random.Random(seed)
    points = [[rng.randint(-999, 999) for _ in range(3)] for _ in range(spans + 3)]
    knots = [0] * 4 + list(itertools.accumulate(rng.randint(1, 3) for _ in range(spans)))
    knots += knots[-1:] * 3
    depths = [2 * x - y + z + 9000 for x, y, z in points]
    seen = [[f"{3 * x - y + 7}/{w}", f"{x + y - 2 * z}/{w}"] for (x, y, z), w in zip(points, depths)]
    source = {"bezier": points, "interval": [0, 1]} if spans == 1 else {"spline": points, "knots": knots}
    backwards = {"spline": seen[::-1], "knots": [-t for t in knots[::-1]]}
    target = {"bezier": seen[::-1], "interval": [0, 1]} if spans == 1 else backwards
    return {"task": "project", "camera": "central", "object": source, "image": {**target, "weights": depths[::-1]}}

"""Generates methods in the subset, and checks that the compiled ones compute what Python does."""

import ast
import collections
import importlib.util
import math
import random
import re
import sys
import traceback

import voterlab as vl

METHODS = int(sys.argv[1]) if len(sys.argv) > 1 else 200
OUTPUTS = ("w", "x", "y", "z")
START = [0, 1, 2, 1, 0]
GRAPH = vl.graphs.from_edges([(0, 1), (0, 2), (1, 2), (2, 3), (3, 4)])


class Generator:
    """a and b are always ints, u is always a float, and p and r are either."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.can_call = False

    def pick(self, *forms, depth):
        fill = {"I": self.whole, "N": self.number, "B": self.truth, "L": self.items, "V": self.node}
        form = self.random.choice(forms)
        return re.sub(r"\b[INBLV]\b", lambda hole: fill[hole[0]](depth - 1), form)

    def node(self, depth):
        return f"({self.whole(depth)} % 5)"

    def whole(self, depth):
        if depth <= 0:
            rare = ("4611686018427387904", "9007199254740993", "0") * (self.random.random() < 0.1)
            small = str(self.random.choice((-7, -3, -2, -1, 1, 2, 3, 5, 11)))
            leaves = ("a", "b", "self.k", "self.n", "True", "SEVEN", *[f"({small})"] * 4, *rare)
            return self.random.choice(leaves)
        return self.pick(
            *(f"(I {operator} I)" for operator in ("+", "-", "*", "//", "%", "&", "|", "^")),
            *("(-I)", "(~I)", "abs(I)", "(I ** 2)", "(I << 3)", "(I >> 1)", "B", "(I if B else I)"),
            *("int(N)", "round(N)", "math.floor(N)", "math.ceil(N)", "min(I, I)", "max(I, I, I)"),
            *("(I and I)", "(I or I)", "len(L)", "L.count(N)", "sum(j * I for j in range(V) if B)"),
            *("self.state[V - 2]", "self.count(V % 3)", "self.count(V % 3, self.neighbours(V))"),
            *("self.degree(V)", "self.tally[V]", "self.count(1, [V, V, V])", "len(self.links())"),
            "sum(i * j for i, j in self.links())",
            depth=depth,
        )

    def number(self, depth):
        if depth <= 0:
            floats = ("0.5", "(-2.25)", "0.1", "3.0", "math.pi", "self.f")
            return self.random.choice(("u", "p", "r", "self.w", self.whole(0), *floats))
        return self.pick(
            *(f"(N {operator} N)" for operator in ("+", "-", "*", "/", "//", "%")),
            *(
                "I",
                "I",
                "(-N)",
                "abs(N)",
                "float(N)",
                "(N ** 2)",
                "(2 ** (V - 2))",
                "(I / I)",
                "((V / (V + 1)) ** 0.5)",
                "(share ** self.f)",
            ),
            *(
                "min(N, N)",
                "max(L)",
                "(N if B else N)",
                "(N or N)",
                "L[I % 3 - 1]",
                "TABLE[B][V % 2]",
            ),
            *(
                "math.sqrt(abs(N))",
                "math.copysign(N, -1)",
                "max(v + N for v in L)",
                "self.level[V]",
            ),
            *["self.helper(I, N)", "self.helper(b=I, a=I)"] * self.can_call,
            depth=depth,
        )

    def truth(self, depth):
        return self.pick(
            *(f"(N {operator} N)" for operator in ("<", "<=", "==", "!=", ">", ">=")),
            *(
                "(I < I <= I)",
                "(not N)",
                "bool(N and L)",
                "(I in L)",
                "(I not in range(-1, I % 50))",
            ),
            *("any(v > N for v in L)", "all([j != I for j in self.nodes])", "self.linked(V, V)"),
            depth=depth,
        )

    def items(self, depth):
        return self.pick(
            *("items", "items", "[N, N, I]", "([N] * 2 + [I])", "items[V - 1:]", "[*items, N]"),
            *("[v * N for v in items]", "list(range(I % 4, 9, 2))", "list(range(5, -V, -2))"),
            "list(self.neighbours(V))",
            depth=depth,
        )

    def statements(self, depth, *, in_loop=False):
        lines = []
        for _ in range(self.random.randint(1, 3)):
            simple = (
                *("a = I", "b += I", "u = float(N)", "p = N", "r *= N", "a, p = b, a", "p = r = N"),
                *("items[V % 3] = N", "items[-1] += N", "items.append(N)", "self.w -= N"),
                *("self.state[V] = V % 3", "self.tally[V] += I", "self.level[V] = N", "late = I"),
                *("self.link(V, V)", "self.unlink(V, V)", "p = items.pop(); items.append(r)"),
                # Once links have moved, they come in no particular order.
                "for i, k in self.links(): self.unlink(i, k); b += i * k",
                "old = self.links(); self.unlink(V, V); self.link(V, V); self.unlink(2, 3); "
                "b += sum(7 * i + j for i, j in old)",
                *(["if B: break", "if B: continue"] if in_loop else []),
                *(["if B: return"] if self.can_call else ["if B: return N"]),
                *["a = late"] * (self.random.random() < 0.2),
            )
            compound = (
                *("if B:", "if N:", "for a in range(V):", "for b in self.neighbours(V):"),
                *("for a, b in [(I % 9, 1), (2, V)]:", "for a, p in enumerate(L[:4]):", "while"),
            )
            line = self.pick(
                *(compound if depth and self.random.random() < 0.4 else simple), depth=3
            )
            if line == "while":
                lines.append(f"turn{depth} = 0")
                line = f"while (turn{depth} := turn{depth} + 1) < 4 and {self.truth(1)}:"
            lines.append(line)
            if line.endswith(":"):
                body = self.statements(depth - 1, in_loop=in_loop or not line.startswith("if"))
                lines += ["    " + one for one in body]
                if self.random.random() < 0.3:
                    rest = self.statements(depth - 1, in_loop=in_loop)
                    lines += ["else:", *("    " + one for one in rest)]
        return lines

    def source(self):
        first = [
            "u, p, r, items = 1.5, 2, -0.75, [3, -1.5, 4]",
            "if self.n > 9: late = 0",
            "share = 2 / self.n",
        ]
        helper = ["p0, a, b = b, int(a), int(b)", *first, *self.statements(1), "return p0 + p"]
        self.can_call = True
        last = [
            "self.x = a % 1009 + b % 1013 + sum(k * self.state[k] for k in self.nodes)",
            "self.y = u + p - r",
            "self.z = sum(items) + sum(self.level[k] + self.tally[k] * k for k in self.nodes)",
        ]
        event = ["a, b = 4, -9", *first, *self.statements(2), *self.statements(1), *last]
        return "\n".join(
            [
                "import math\nimport voterlab as vl\nSEVEN, TABLE = 7, [[1, 0.5], [-2, 3]]",
                "class Generated(vl.Model):\n    k, f = 3, -1.25",
                "    w, x, y, z = (vl.Global(0) for _ in range(4))",
                "    tally, level = vl.PerNode(1), vl.PerNode(0.5)",
                "    def helper(self, a, b=2):",
                *("        " + line for line in helper),
                '    @vl.on("start")\n    def event(self):',
                *("        " + line for line in event),
            ]
        )


class Watched(ast.NodeTransformer):
    """Notes the largest int that any part of an expression gives."""

    def watched(self, node):
        call = ast.Call(ast.Name("watch", ast.Load()), [self.generic_visit(node)], [])
        return (
            ast.copy_location(call, node)
            if type(getattr(node, "ctx", None)) is not ast.Store
            else node
        )

    visit_BinOp = visit_UnaryOp = visit_Constant = visit_Name = visit_Call = watched


def in_python(text):
    """Return the outputs or the line that fails, and whether an int grew large on the way."""
    largest, seen = [0], []

    def watch(value):
        largest[0] = max(largest[0], abs(value) if isinstance(value, int) else 0)
        if isinstance(value, vl.Model):
            seen[:] = [value]
        return value

    names = {"watch": watch}
    tree = ast.fix_missing_locations(Watched().visit(ast.parse(text)))
    exec(compile(tree, "watched", "exec"), names)
    try:
        names["Generated"]().run(GRAPH, init=START, t_max=0)
    except (ArithmeticError, IndexError, NameError, ValueError) as error:
        frames = [
            one for one in traceback.extract_tb(error.__traceback__) if one.filename == "watched"
        ]
        return frames[-1].lineno, largest[0] >= 2**53
    return [getattr(seen[0], name) for name in OUTPUTS], largest[0] >= 2**53


def compiled(text, seed):
    path = f"generated_{seed}.py"
    with open(path, "w") as file:
        file.write(text)
    spec = importlib.util.spec_from_file_location("generated", path)
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    try:
        mean = vl.simulate(
            GRAPH, model=module.Generated(), init=START, t_max=0, runs=1, seed=1
        ).mean
    except vl.InputError as error:
        assert ", in run 0" in str(error), (seed, error)
        return int(re.search(r"line (\d+)", str(error))[1]), "overflow" in str(error)
    return [mean[name][0] for name in OUTPUTS], False


outcomes = collections.Counter()
for seed in range(METHODS):
    text = Generator(seed).source()
    (expected, is_large), (found, overflows) = in_python(text), compiled(text, seed)
    if overflows and is_large:
        outcomes["overflow"] += 1
    elif isinstance(expected, int) or isinstance(found, int):
        assert found == expected, (seed, found, expected)
        outcomes["the same line fails"] += 1
    else:
        # From 3.12 on, Python's sum carries its rounding errors along.
        for ours, theirs in zip(found, expected, strict=True):
            is_same = (
                abs(theirs) >= 1e38
                if ours is None
                else math.isclose(ours, theirs, rel_tol=1e-12, abs_tol=1e-12)
            )
            assert is_same, (seed, found, expected)
        outcomes["the same values"] += 1
print(dict(outcomes))
assert (
    outcomes["the same values"] > METHODS / 3 and min(outcomes.values()) > 0 and len(outcomes) == 3
)
print(METHODS, "checks passed")

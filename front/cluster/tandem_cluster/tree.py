"""The tree of one check. A node stands for a cube; its children add an atom and its negation.

The check is refuted once resolution has led from the tasks' cores to the empty one. So the shape of
the tree only says where to look, and a split cannot lose a solution.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

Cube = tuple[str, ...]


def negate(literal: str) -> str:
    return literal[len("(not ") : -1] if literal.startswith("(not ") else f"(not {literal})"


@dataclass(frozen=True, eq=False)
class Core:
    """Literals under which there is no solution, or none that the facts have left."""

    literals: frozenset[str]
    part: str | None = None  # the name of its certificate
    premises: tuple["Core", ...] = ()  # or the two cores that it is the resolvent of


@dataclass(eq=False)
class Node:
    parent: "Node | None" = None
    literal: str = ""  # what it adds to the cube of its parent
    share: float = 1.0  # of the whole tree; the branches of a split get equal ones
    effort: int = 0  # how often its budget has grown
    children: list["Node"] = field(default_factory=list)
    core: Core | None = None

    def ancestry(self) -> Iterator["Node"]:
        node: Node | None = self
        while node:
            yield node
            node = node.parent

    def cube(self) -> Cube:
        return tuple(node.literal for node in self.ancestry() if node.parent)[::-1]

    def fresh_among(self, literals: Iterable[str]) -> list[str]:
        """Those whose atoms are neither in its cube nor earlier in the list."""
        known, fresh = set(self.cube()), []
        for literal in literals:
            if literal not in known and negate(literal) not in known:
                fresh.append(literal)
                known.add(literal)
        return fresh

    def is_open(self) -> bool:
        return not any(node.core for node in self.ancestry())

    def open_leaves(self) -> Iterator["Node"]:
        stack = [self]
        while stack:
            node = stack.pop()
            if node.core:
                continue
            stack += node.children
            if not node.children:
                yield node


class Tree:
    def __init__(self) -> None:
        self.root = Node()
        self.cores: list[Core] = []
        self._cores_with: dict[str, list[Core]] = defaultdict(list)

    def closed_share(self) -> float:
        return max(1 - sum(leaf.share for leaf in self.root.open_leaves()), 0)

    def find(self, cube: Iterable[str]) -> Node | None:
        node = self.root
        for literal in cube:
            matches = [child for child in node.children if child.literal == literal]
            if not matches:
                return None
            node = matches[0]
        return node

    def split(self, node: Node, literals: Sequence[str], effort: int) -> list[Node]:
        """The branches: where each literal is the first that holds, and where none does.

        If the cube settles all of them, the node is its only branch.
        """
        assert not node.children
        fresh = node.fresh_among(literals)
        share, branches, rest = node.share / (len(fresh) + 1), [], node
        for place, literal in enumerate(fresh):
            rest.children = [
                Node(rest, literal, share, effort),
                Node(rest, negate(literal), share * (len(fresh) - place), effort),
            ]
            branches.append(rest.children[0])
            rest = rest.children[1]
        rest.effort = effort
        for made in [*branches, *rest.ancestry()][: 2 * len(fresh)]:
            self._close_by_known_core(made)
        return [*branches, rest]

    def _close_by_known_core(self, node: Node) -> None:
        cube = set(node.cube())
        for core in self._cores_with[node.literal]:
            if core.literals <= cube:
                self._spread(core)
                return

    def close(self, core: Core) -> None:
        """Closes every node that contains the core, now or later, and what those cover."""
        self._note(core)
        self._spread(core)

    def _note(self, core: Core) -> None:
        self.cores.append(core)
        for literal in core.literals:
            self._cores_with[literal].append(core)

    def _spread(self, first: Core) -> None:
        cores = [first]
        while cores:
            core = cores.pop()
            for node in self._highest_nodes_with(core):
                node.core = core
                if node.parent and (resolvent := _resolve(node.parent)):
                    self._note(resolvent)
                    cores.append(resolvent)

    def _highest_nodes_with(self, core: Core) -> list[Node]:
        opposites = set(map(negate, core.literals))
        found, stack = [], [(self.root, len(core.literals))]
        while stack:
            node, missing = stack.pop()
            if node.core or node.literal in opposites:
                continue
            missing -= node.literal in core.literals
            if missing:
                stack += ((child, missing) for child in node.children)
            else:
                found.append(node)
        return found


def _resolve(node: Node) -> Core | None:
    """A core that does without the literal of a child is about to close a higher node itself."""
    cores = tuple(
        child.core for child in node.children if child.core and child.literal in child.core.literals
    )
    if len(cores) < 2:
        return None
    pivots = {child.literal for child in node.children}
    return Core((cores[0].literals | cores[1].literals) - pivots, premises=cores)

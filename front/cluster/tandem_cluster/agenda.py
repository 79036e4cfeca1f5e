"""What is known about one check, and which cube comes next. Nothing here waits or knows of Dask."""

import heapq
import itertools
from collections.abc import Iterable

from .errors import ClusterError
from .journal import CheckKey, Entry, Journal
from .tree import Core, Node, Tree, negate

# A resumed run takes the negations of the earlier cores up to this length as facts.
LONGEST_CORE = 12


class Agenda:
    """Every finding goes through the journal's entries, whether it is new or resumed."""

    def __init__(self, journal: Journal, check: CheckKey, certifies: bool) -> None:
        self._journal, self._check, self._certifies = journal, check, certifies
        self.tree = Tree()
        self.facts: list[tuple[str, ...]] = []
        self.finished_tasks = 0
        self.seconds = 0.0  # that those have taken
        self._waiting: list[tuple[int, int, Node]] = []
        self._arrivals = itertools.count()
        for entry in journal.take_entries(check):
            if entry.get("hurried"):
                entry.pop("part", None)
            self._apply(entry)
            if not certifies and 0 < len(entry.get("core", ())) <= LONGEST_CORE:
                self.facts.append(tuple(map(negate, entry["core"])))
        self.offer(self.tree.root.open_leaves())

    def offer(self, nodes: Iterable[Node]) -> None:
        for node in nodes:
            heapq.heappush(self._waiting, (node.effort, -next(self._arrivals), node))

    def take(self) -> Node | None:
        """The newest open node of the least effort, as within one process."""
        while self._waiting:
            node = heapq.heappop(self._waiting)[-1]
            if node.is_open():
                return node
        return None

    def record(self, entry: Entry) -> None:
        self._journal.append(self._check, entry)
        self.offer(reversed(self._apply(entry)))

    def _apply(self, entry: Entry) -> list[Node]:
        """Returns the nodes that it leaves to do."""
        if "facts" in entry:
            self._add_facts(entry["facts"])
            return []
        self.finished_tasks += 1
        self.seconds += entry["seconds"]
        if "core" in entry:
            self._add_core(entry["core"], entry.get("part"))
            return []
        node = self.tree.find(entry["cube"])
        if not node or node.children:
            raise ClusterError(f"{self._journal.path} splits a cube that is no leaf of its tree")
        return self.tree.split(node, entry["split"], entry["effort"])

    # A fact has no certificate, and neither has a core that may rest on one.
    def _add_facts(self, facts: list[list[str]]) -> None:
        for fact in [] if self._certifies else facts:
            self.facts.append(tuple(fact))
            self.tree.close(Core(frozenset(map(negate, fact))))

    def _add_core(self, literals: list[str], part: str | None) -> None:
        if not self._certifies or (part and self._journal.has_part(part)):
            self.tree.close(Core(frozenset(literals), part))

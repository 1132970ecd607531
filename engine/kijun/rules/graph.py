"""What each rule depends on."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from kijun.faults import Fault, error
from kijun.formula import tree
from kijun.formula.tree import Name, Node
from kijun.limits import MOST_ROUTES
from kijun.rules.names import Definition, Names

T = TypeVar("T")


@dataclass(frozen=True)
class Edge:
    to: str
    replaced: frozenset[str]
    """The names that are replaced on the way, by a call or by a `solve`."""
    node: Node | None


def mentions(node: Node) -> Iterator[Name]:
    """Every name in a formula."""
    for each in tree.walk(node):
        if isinstance(each, tree.Call):
            yield from (each.rule, *(name for name, _ in each.replacements))
        elif isinstance(each, tree.IsGiven | Name):
            yield each.name if isinstance(each, tree.IsGiven) else each


def in_order_of_need(starts: Sequence[T], needs: Callable[[T], Sequence[T]]) -> list[T]:
    """Without recursion, since a chain of rules may be long."""
    order, seen = [], set()
    stack = [(each, False) for each in reversed(starts)]
    while stack:
        item, is_done = stack.pop()
        if is_done:
            order.append(item)
        elif item not in seen:
            seen.add(item)
            stack += [(item, True), *((each, False) for each in reversed(needs(item)))]
    return order


class Graph:
    def __init__(self, names: Names, keys: dict[Name, str]) -> None:
        self._names = names
        self._keys = keys
        self.edges = {key: list(self._edges(definition)) for key, definition in names.items()}
        self.looped: set[str] = set()
        """The members of the cycles found."""
        self._dependents: dict[str, frozenset[str]] = {}

    def _edges(self, definition: Definition) -> Iterator[Edge]:
        own = definition.key
        if definition.parent:
            yield Edge(definition.parent, frozenset(), None)
        for use in definition.spec.uses():
            outer = frozenset([own] if use.role == "trial" else [])
            for node in tree.walk(use.node):
                if isinstance(node, tree.Call):
                    yield Edge(self._keys[node.rule], outer | {self._keys[n] for n, _ in node.replacements}, node)
                elif isinstance(node, Name | tree.IsGiven):
                    key = self._keys[node if isinstance(node, Name) else node.name]
                    target = self._names[key]
                    # A guard may look at its rule's result, and a table's `keep` at its columns as they were given.
                    is_own_column = target.table == own and not any(target.spec.uses())
                    if not (use.role == "guard" and key == own) and not is_own_column:
                        yield Edge(key, outer, node)

    @cached_property
    def _users(self) -> dict[str, list[tuple[str, Edge]]]:
        users: dict[str, list[tuple[str, Edge]]] = {key: [] for key in self.edges}
        for key, edges in self.edges.items():
            for edge in edges:
                users[edge.to].append((key, edge))
        return users

    def dependents(self, key: str) -> frozenset[str]:
        """The names whose values may change if this one is replaced."""
        if key not in self._dependents:
            found, pending = set(), [key]
            while pending:
                for user, edge in self._users[pending.pop()]:
                    if user not in found and key not in edge.replaced and not self._solves_anew(edge, key):
                        found.add(user)
                        pending.append(user)
            self._dependents[key] = frozenset(found)
        return self._dependents[key]

    def _solves_anew(self, edge: Edge, key: str) -> bool:
        """A method that tries many points solves an equation at each, so a trial of its unknown does not reach it."""
        is_method = isinstance(edge.node, tree.Call) and isinstance(edge.node.children[0], tree.Points)
        is_unknown = is_method and any(use.role == "trial" for use in self._names[key].spec.uses())
        return is_unknown and any(key in self.dependents(each) for each in edge.replaced)

    def needs(self, keys: list[str]) -> list[str]:
        """These names and all that they may need, each after what it depends on."""
        return in_order_of_need(keys, lambda key: [edge.to for edge in self.edges[key]])

    def _knots(self) -> dict[str, str]:
        """For each name, one of those that it both needs and is needed by. This is Kosaraju's algorithm."""
        found: dict[str, str] = {}

        def free_users(key: str) -> list[str]:
            return [user for user, _ in self._users[key] if user not in found]

        for start in reversed(self.needs(list(self.edges))):
            if start not in found:
                found.update(dict.fromkeys(in_order_of_need([start], free_users), start))
        return found

    def cycles(self) -> Iterator[Fault]:
        """A way back to a rule is a cycle unless the rule has been replaced on the way."""
        knots = self._knots()
        done: set[tuple[str, frozenset[str]]] = set()
        reported: set[frozenset[str]] = set()
        for start in self.edges:
            path = {(start, frozenset[str]()): iter(self.edges[start])}
            taken: list[Edge] = []
            while path:
                here = next(reversed(path))
                edge = next(path[here], None)
                if edge is None:
                    done.add(path.popitem()[0])
                    del taken[-1:]
                    continue
                if len(done) > MOST_ROUTES + len(self.edges):
                    message = f"there are over {MOST_ROUTES:,} ways in which these rules call or solve each other"
                    raise error(message, self._names[here[0]].place)
                # A name that was replaced matters only among the rules that lead back to it.
                state = (edge.to, frozenset(key for key in here[1] | edge.replaced if knots[key] == knots[edge.to]))
                if edge.to in here[1] | edge.replaced or state in done:
                    continue
                if state not in path:
                    path[state] = iter(self.edges[edge.to])
                    taken.append(edge)
                    continue
                loop = [*taken[list(path).index(state) :], edge]
                if (members := frozenset(each.to for each in loop)) not in reported:
                    reported.add(members)
                    self.looped |= members
                    yield self._cycle(loop)

    def _cycle(self, loop: list[Edge]) -> Fault:
        names = [self._names[edge.to].name for edge in (loop[-1], *loop)]
        places = [edge.node.span.place if edge.node else self._names[edge.to].place for edge in loop]
        related = tuple((f"`{names[i]}` needs `{names[i + 1]}`", place) for i, place in enumerate(places))
        return Fault(f"a cycle: {' -> '.join(names)}", places[0], "an implicit equation needs `solve`", related)

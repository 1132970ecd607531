"""The shape of every value: whether it is a number, flag or option, and by which table's rows it varies."""

from dataclasses import dataclass, replace

from kijun import units
from kijun.faults import Faults, InputError, error, suggest
from kijun.formula import tree
from kijun.formula.tree import Name, Node
from kijun.located import stop_if_many
from kijun.rules.graph import Graph, mentions
from kijun.rules.kinds.body import Use
from kijun.rules.names import Definition, Names
from kijun.rules.quantity import Input

_ARTICLES = {
    "number": "a number",
    "flag": "true or false",
    "option": "an option",
    "table": "a table",
    "group": "a group",
}


@dataclass(frozen=True)
class Shape:
    kind: str = "number"
    rows: str | None = None
    """The key of the table by whose rows the value varies."""
    options: tuple[str, ...] = ()


def literal_text(node: Node) -> str | None:
    """A literal as an option would be spelt: `one_of: [1, 2]` is compared with `1` as well as with `"1"`."""
    if isinstance(node, tree.Flag):
        return str(node.value).lower()
    return node.text if isinstance(node, tree.Option) else node.digits if isinstance(node, tree.Number) else None


class Shapes:
    def __init__(
        self, names: Names, keys: dict[Name, str], graph: Graph, faults: Faults, blanks: set[str], doubtful: set[str]
    ) -> None:
        """`blanks` could not be read, and `doubtful` rest on them: their faults would only be echoes."""
        self.blanks = blanks
        self._names = names
        self._keys = keys
        self.of_key: dict[str, Shape] = {}
        self.of_node: dict[Node, Shape] = {}
        self.faulty: set[str] = set()
        # A `solve` refers to itself, so shapes are refined until they settle. Only the last pass's faults count.
        order = graph.needs(list(names))
        for _ in range(len(order) + 1):
            last, before = Faults(), dict(self.of_key)
            for key in order:
                with (Faults() if key in doubtful else last).gather():
                    self.faulty.add(key)
                    self.of_key[key] = self._definition(names[key])
                    self.faulty.remove(key)
            if before == self.of_key:
                break
        faults.found += last.found
        stop_if_many(faults)

    def _lookup(self, name: Name) -> Shape:
        return self.of_key.get(self._keys[name]) or self._declared(self._names[self._keys[name]])

    def _needs_rows(self, node: Node, message: str) -> None:
        """A rule whose shape is not settled, or is at fault itself, is given the benefit of the doubt."""
        is_settled = all(self._keys[name] in self.of_key for name in mentions(node))
        if is_settled and not self.of_node[node].rows:
            raise error(message, node.span.place)

    def _declared(self, definition: Definition) -> Shape:
        spec = definition.spec
        if definition.key in self.blanks:
            return Shape("unknown")
        kind = spec.kind if isinstance(spec, Input) else spec.compound or ("option" if spec.one_of else "unknown")
        return Shape(kind, definition.key if kind == "table" else definition.table, tuple(spec.one_of or ()))

    def _definition(self, definition: Definition) -> Shape:
        spec, shape = definition.spec, self._declared(definition)
        uses = list(spec.uses())
        for use in uses:
            if use.role == "guard":
                continue
            found = self.use(use)
            if use.role == "result":
                if shape.kind == "unknown" and found.kind == "option":
                    raise error("a rule that gives an option lists them under `one_of`", use.node.span.place)
                shape = replace(shape, kind=found.kind) if shape.kind == "unknown" else shape
                self._fits(use.node, shape)
            if use.is_apart:
                continue
            if isinstance(spec, Input) and found.rows not in (None, shape.rows):
                raise error(f"this varies by row, and `{definition.name}` does not", use.node.span.place)
            shape = replace(shape, rows=self._rows(use.node, shape.rows, found.rows))
        if shape.kind == "unknown" and uses and not any(use.role == "result" for use in uses):
            shape = replace(shape, kind="number")
        if not isinstance(spec, Input) and spec.round and shape.kind in ("flag", "option"):
            raise error("only a number can be rounded", spec.round.place)
        self.of_key[definition.key] = shape
        for use in uses:
            if use.role == "guard":
                self._rows(use.node, shape.rows, self.use(use).rows)
        return shape

    def use(self, use: Use) -> Shape:
        if use.role == "section":
            return self._section(use.node)
        kinds = {"result": None, "number": "number", "bound": "number", "column": "number"}
        shape = self._expect(use.node, kinds.get(use.role, "flag"))
        if use.role in ("column", "flags") or (use.role == "result" and use.is_apart):
            self._needs_rows(use.node, "this must vary by the rows of a table")
        for name in self._variables(use.node) if use.unit is not None else ():
            own = self._names[self._keys[name]].spec.unit
            if own and isinstance(own, str) and not units.same(own, str(use.unit)):
                raise error(f"the method works in `{use.unit or '-'}`, and this is in `{own}`", name.span.place)
        return shape

    def _variables(self, node: Node) -> list[Name]:
        if isinstance(node, tree.Call):
            return [name for name, value in node.replacements if isinstance(value, tree.Points)]
        return [node] if isinstance(node, Name) else []

    def _section(self, node: Node) -> Shape:
        assert isinstance(node, Name)
        spec = self._names[self._keys[node]].spec
        self.of_node[node] = self._lookup(node)
        if not isinstance(spec, Input) or spec.type != "section":
            raise error(f"`{node.name}` is not an input of type `section`", node.span.place)
        return self.of_node[node]

    def _expect(self, node: Node, kind: str | None) -> Shape:
        shape = self.of_node[node] = self._node(node)
        if shape.kind == "table":
            column = next(iter(self._names.columns(str(shape.rows)).values())).name
            raise error(f"`{node.span.text}` is a table", node.span.place, f"name a column, such as `{column}`")
        if shape.kind == "group":
            raise error(f"`{node.span.text}` has several values", node.span.place, "name one of its fields")
        if kind and shape.kind not in (kind, "unknown"):
            raise self._wrong(node, shape.kind, kind)
        return shape

    def _wrong(self, node: Node, found: str, wanted: str) -> InputError:
        return error(f"`{node.span.text}` is {_ARTICLES[found]}, where {_ARTICLES[wanted]} is needed", node.span.place)

    def _fits(self, node: Node, wanted: Shape, loosely: bool = False) -> None:
        """Whether a node, whose shape is known, can stand for a value of the wanted shape."""
        found, text = self.of_node[node], literal_text(node)
        if wanted.kind == "option" and text is not None and (loosely or found.kind == "option"):
            if text not in wanted.options:
                raise error(f"`{text}` is not one of the options", node.span.place, suggest(text, wanted.options))
        elif "unknown" not in (found.kind, wanted.kind) and found.kind != wanted.kind:
            raise self._wrong(node, found.kind, wanted.kind)

    def _rows(self, node: Node, *tables: str | None) -> str | None:
        found = list(dict.fromkeys(filter(None, tables)))
        if len(found) > 1:
            first, second = (self._names[key].name for key in found[:2])
            hint = "reduce one of them first, with `sum` or the like"
            raise error(f"the rows of `{first}` and of `{second}` are mixed", node.span.place, hint)
        return found[0] if found else None

    def _node(self, node: Node) -> Shape:
        match node:
            case Name():
                return self._lookup(node)
            case tree.Option():
                return Shape("option", None, (node.text,))
            case tree.Flag():
                return Shape("flag")
            case tree.IsGiven():
                return Shape("flag", self._names[self._keys[node.name]].table)
            case tree.Call():
                return self._call(node)
            case tree.Compare() if node.signs in (("==",), ("!=",)):
                found = [self._expect(operand, None) for operand in node.operands]
                first, second = sorted(node.operands, key=lambda each: literal_text(each) is not None)
                self._fits(second, self.of_node[first], loosely=True)
                return Shape("flag", self._rows(node, *(shape.rows for shape in found)))
        is_logic = isinstance(node, tree.Logic | tree.Not)
        rows = self._rows(
            node, *[self._expect(child, "flag" if is_logic else "number").rows for child in node.children]
        )
        if isinstance(node, tree.Reduce):
            self._needs_rows(node.operand, f"`{node.function}` works along a table's rows, and this has no rows")
            rows = rows if node.function == "cumsum" else None
        return Shape("flag" if is_logic or isinstance(node, tree.Compare) else "number", rows)

    def _call(self, node: tree.Call) -> Shape:
        result = self._expect(node.rule, None)
        rows, seen = [result.rows], set()
        for name, value in node.replacements:
            if self._keys[name] in seen:
                raise error(f"`{name.name}` is replaced twice", name.span.place)
            seen.add(self._keys[name])
            target, found = self._expect(name, None), self._expect(value, None)
            self._fits(value, target, loosely=True)
            if target.rows:
                self._rows(value, target.rows, found.rows)
            else:
                rows.append(found.rows)
        return replace(result, rows=self._rows(node, *rows))

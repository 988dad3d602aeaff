"""Writes a Rust module that uses the whole public interface of a release, from rustdoc's JSON.

It compiles against a later version only if every path, signature, field, variant and trait of the
release is still there. In a checkout of the release:

    RUSTC_BOOTSTRAP=1 cargo rustdoc --lib -- -Zunstable-options --output-format json
    python3 record_rust.py target/doc/hochwert.json > rust_VERSION.rs
"""

import itertools
import json
import sys
from pathlib import Path

CRATE = json.loads(Path(sys.argv[1]).read_text())
assert CRATE["format_version"] == 57, "this reads the JSON of Rust 1.95"
UNSTABLE_TRAITS = {"Freeze", "StructuralPartialEq", "TrivialClone", "UnsafeUnpin"}
NUMBERS = itertools.count()


def item(number):
    found = CRATE["index"][str(number)]
    return (found, *variant(found["inner"]))


def variant(value):
    """The tag and the content of a Rust enum in JSON."""
    return (value, None) if isinstance(value, str) else next(iter(value.items()))


def public_items(module, path):
    for number in item(module)[2]["items"]:
        found, kind, inner = item(number)
        name = found["name"]
        if kind == "use":
            assert not inner["is_glob"]
            number, name = inner["id"], inner["name"]
        yield number, f"{path}::{name}"
        if str(number) in CRATE["index"] and item(number)[1] == "module":
            yield from public_items(number, f"{path}::{name}")


PUBLIC = list(public_items(CRATE["root"], "hochwert"))
PATHS = dict(PUBLIC)


class Printer:
    """Writes types as a user outside the crate would. `Self` and elided lifetimes get names."""

    def __init__(self, own_type="", elided=""):
        self.own_type, self.elided = own_type, elided

    def path(self, path):
        name = PATHS.get(path["id"])
        if name is None:
            crate, *modules, last = CRATE["paths"][str(path["id"])]["path"]
            name = "::".join(
                [{"core": "std", "alloc": "std"}.get(crate, crate), *modules[:1], last]
            )
        return name + (self.arguments(*variant(path["args"])) if path["args"] else "")

    def arguments(self, kind, inner):
        if kind == "parenthesized":
            result = f" -> {self.type(inner['output'])}" if inner["output"] else ""
            return f"({', '.join(map(self.type, inner['inputs']))}){result}"
        parts = [
            self.lifetime(value) if tag == "lifetime" else self.type(value)
            for tag, value in map(variant, inner["args"])
        ]
        for each in inner["constraints"]:
            parts.append(f"{each['name']} = {self.type(each['binding']['equality']['type'])}")
        return f"<{', '.join(parts)}>" if parts else ""

    def lifetime(self, name):
        return (self.elided or name or "") if name in (None, "'_") else name

    def bounds(self, bounds):
        return " + ".join(self.bound(*variant(bound)) for bound in bounds)

    def bound(self, kind, inner):
        if kind == "trait_bound":
            return "?" * (inner["modifier"] == "maybe") + self.path(inner["trait"])
        if kind == "use":
            return f"use<{', '.join(self.lifetime(variant(each)[1]) for each in inner)}>"
        return self.lifetime(inner)

    def type(self, value):
        match variant(value):
            case "generic", "Self":
                return self.own_type
            case "generic" | "primitive", name:
                return name
            case "resolved_path", path:
                return self.path(path)
            case "borrowed_ref", inner:
                mark = f"&{self.lifetime(inner['lifetime'])} {'mut ' * inner['is_mutable']}"
                target = self.type(inner["type"])
                return mark + (f"({target})" if " + " in target else target)
            case "tuple", parts:
                return f"({''.join(self.type(part) + ', ' for part in parts)})"
            case "slice", element:
                return f"[{self.type(element)}]"
            case "array", inner:
                return f"[{self.type(inner['type'])}; {inner['len']}]"
            case "impl_trait", bounds:
                return f"impl {self.bounds(bounds)}"
            case "dyn_trait", inner:
                parts = [self.path(each["trait"]) for each in inner["traits"]]
                return "dyn " + " + ".join(filter(None, [*parts, inner["lifetime"]]))
        raise NotImplementedError(value)

    def generics(self, *lists, more=()):
        """The parameters in angle brackets, and the where clause."""
        names, clauses = list(more), []
        for each in itertools.chain(*(generics["params"] for generics in lists)):
            inner = variant(each["kind"])[1]
            if not inner.get("is_synthetic"):
                names.append(each["name"])
                clauses += [f"{each['name']}: {self.bounds([b])}" for b in inner.get("bounds", [])]
        for each in itertools.chain(*(generics["where_predicates"] for generics in lists)):
            inner = each["bound_predicate"]
            clauses.append(f"{self.type(inner['type'])}: {self.bounds(inner['bounds'])}")
        names.sort(key=lambda name: not name.startswith("'"))
        return f"<{', '.join(names)}>" * bool(names), f"where {', '.join(clauses)}" * bool(clauses)


def function(name, inner, own_type="", outer=()):
    """A function with the released signature, which calls the present one."""
    inputs, output = inner["sig"]["inputs"], inner["sig"]["output"]
    borrows_self = bool(inputs) and inputs[0][0] == "self" and "borrowed_ref" in inputs[0][1]
    plain, tied = Printer(own_type), Printer(own_type, "'this" * borrows_self)
    names, clause = plain.generics(*outer, inner["generics"], more=["'this"] * borrows_self)
    types = [(tied if key == "self" else plain).type(value) for key, value in inputs]
    parameters = ", ".join(f"p{index}: {text}" for index, text in enumerate(types))
    result = f"-> {tied.type(output)}" if output else ""
    call = f"{name}({', '.join(f'p{index}' for index in range(len(types)))})"
    start = f"{'const ' * inner['header']['is_const']}fn f{next(NUMBERS)}"
    return f"{start}{names}({parameters}) {result} {clause} {{ {call} }}"


def implementation(inner):
    printer = Printer(own_type := Printer().type(inner["for"]))
    members = [item(number) for number in inner["items"]]
    if inner["trait"] is None:
        for found, kind, member in members:
            name = f"<{own_type}>::{found['name']}"
            if kind == "function":
                yield function(name, member, own_type, [inner["generics"]])
            else:
                yield f"const _: {printer.type(member['type'])} = {name};"
    elif inner["trait"]["path"] not in UNSTABLE_TRAITS:
        bound = Printer(own_type, "'static").path(inner["trait"])
        # Such as `From<tiff::TiffError>`, which serves our own `?` and which no user can name.
        if "tiff::" in bound:
            return
        for found, kind, member in members:
            if kind == "assoc_type":
                binding = f"{found['name']} = {printer.type(member['type'])}>"
                bound = f"{bound[:-1]}, {binding}" if bound.endswith(">") else f"{bound}<{binding}"
        yield own_type, printer.generics(inner["generics"]), bound


def implementations(numbers):
    """A type has a trait if it can take one that demands it."""
    groups = {}
    for _, _, inner in map(item, numbers):
        if not inner["blanket_impl"] and not inner["is_negative"]:
            for line in implementation(inner):
                if isinstance(line, str):
                    yield line
                else:
                    groups.setdefault(line[:2], []).append(line[2])
    for (own_type, (names, clause)), bounds in groups.items():
        name = f"T{next(NUMBERS)}"
        yield f"trait {name}{names}: {' + '.join(bounds)} {{}}"
        yield f"impl{names} {name}{names} for {own_type} {clause} {{}}"


def pattern(path, found, shape):
    """Takes a struct or a variant apart. A new field breaks it, unless it was open to one."""
    kind, inner = variant(shape)
    numbers = inner["fields"] if isinstance(inner, dict) else inner or []
    is_open = "non_exhaustive" in found["attrs"] or None in numbers
    is_open |= isinstance(inner, dict) and inner["has_stripped_fields"]
    fields = [item(number) for number in numbers if number is not None]
    parts = [f"{field['name']}: v{index}" for index, (field, _, _) in enumerate(fields)]
    types = [Printer().type(value) for _, _, value in fields]
    checks = "".join(f"let _: {text} = v{index};" for index, text in enumerate(types))
    return f"{path} {{ {', '.join(parts + ['..'] * is_open)} }} => {{ {checks} }}"


def definition(path, found, kind, inner):
    if kind == "struct":
        arms = [pattern(path, found, inner["kind"])]
    else:
        variants = map(item, inner["variants"])
        arms = [pattern(f"{path}::{each['name']}", each, v["kind"]) for each, _, v in variants]
        arms += ["_ => {}"] * ("non_exhaustive" in found["attrs"])
    names, clause = Printer().generics(inner["generics"])
    body = f"match p {{ {' '.join(arms)} }}"
    yield f"fn f{next(NUMBERS)}{names}(p: {path}{names}) {clause} {{ {body} }}"
    yield from implementations(inner["impls"])


def main():
    print(f"//! Generated by `record_rust.py` from release {CRATE['crate_version']}. Do not edit.")
    for number, path in PUBLIC:
        if str(number) not in CRATE["index"]:
            print(f"const _: fn({path}) = |_: {Printer().path({'id': number, 'args': None})}| ();")
            continue
        found, kind, inner = item(number)
        if kind in ("struct", "enum"):
            print("\n".join(definition(path, found, kind, inner)))
        elif kind == "function":
            print(function(path, inner))
        elif kind == "constant":
            print(f"const _: {Printer().type(inner['type'])} = {path};")
        else:
            assert kind == "module", kind


if __name__ == "__main__":
    main()

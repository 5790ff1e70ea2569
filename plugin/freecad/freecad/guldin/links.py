"""What links stand for: FreeCAD's own links and arrays, and the sub-assemblies of its Assembly workbench.

A sub-assembly is a container with a link to each component of its source. FreeCAD does not count it as a link itself.
"""

from __future__ import annotations

from typing import Iterator

from .freecad_types import DocumentObject, is_any_of, is_link, is_sub_assembly

LINK_TYPES = ("App::Link", "App::LinkElement", "App::LinkGroup")


def chain(obj: DocumentObject, through_arrays: bool = False) -> list[DocumentObject]:
    """The object, and then all that it stands for. With `through_arrays`, an array stands for what it repeats."""
    found = []
    one: DocumentObject | None = obj
    while one is not None and one not in found:
        found.append(one)
        if is_sub_assembly(one):
            one = one.LinkedObject
        elif is_array(one) or is_any_of(one, ("App::LinkElement",)):
            one = _copied_from(one) or (_repeated(one) if through_arrays else one.getLinkedObject(False))
        else:
            one = one.getLinkedObject(False)
    return found


def original_of(member: DocumentObject) -> DocumentObject:
    """The component that a member of a sub-assembly stands for, however deep those are nested. Others are their own."""
    while is_sub_assembly(member.getParentGeoFeatureGroup()) and len(linked := chain(member)) > 1:
        member = linked[1]
    return member


def is_array(obj: DocumentObject) -> bool:
    return is_link(obj) and obj.ElementCount > 0


def scales(obj: DocumentObject) -> bool:
    """Whether it is a link that gives its source, or one of its elements, another size."""
    if not (is_any_of(obj, LINK_TYPES) or obj.hasExtension("App::LinkBaseExtension")):
        return False
    factors = [getattr(obj, "ScaleVector", ()), *getattr(obj, "ScaleList", ())]
    return any(abs(factor) != 1 for vector in factors for factor in vector)


def groups_of(obj: DocumentObject) -> Iterator[DocumentObject]:
    """The plain groups around it, the nearest first. They move nothing, and so a path may leave them out."""
    group = obj.getParentGroup()
    while group is not None:
        yield group
        group = group.getParentGroup()


def _repeated(array: DocumentObject) -> DocumentObject | None:
    linked = array.LinkedObject if is_link(array) else array.getLinkedObject(False)
    return linked[0] if isinstance(linked, tuple) else linked


def _copied_from(obj: DocumentObject) -> DocumentObject | None:
    """A sub-assembly does not link to an array of its source, but has a copy. Like ones are in the same order."""
    if not is_link(obj):
        array = next((user for user in obj.InList if is_link(user) and obj in user.ElementList), None)
        original = _copied_from(array) if array is not None else None
        if array is None or original is None:
            return None
        return dict(zip(getattr(array, "ElementList"), getattr(original, "ElementList"))).get(obj)
    holder = obj.getParentGeoFeatureGroup()
    if not is_sub_assembly(holder) or holder.LinkedObject is None:
        return None
    copies, originals = ([one for one in container.Group if is_array(one) and _repeated(one) == _repeated(obj)]
                         for container in (holder, holder.LinkedObject))
    return dict(zip(copies, originals)).get(obj)

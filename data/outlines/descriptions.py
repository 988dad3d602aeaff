"""Finds the countries that EPSG's description of an area names, on land and at sea."""

import re
from collections.abc import Iterable, Iterator

# Whatever countries these go on to list, they are used in the others of their box as well.
CONTINENT = re.compile(
    r"(World|Europe|Asia|Africa|Middle East|(North|South|Central|Latin) America|Caribbean)\b"
)
# They hold a country's name and mean something else.
DECOYS = (
    "Gulf of Finland",
    "Gulf of Mexico",
    "Gulf of Oman",
    "Gulf of Thailand",
    "Kuwait/Iraq/Saudi Arabia",
    "Lower Congo (Bas Congo)",
    "New Jersey",
    "New Mexico",
    "Northern Ireland",
    "South Australia",
    "South China Sea",
    "Western Australia",
    "northern Solomon Islands",
)
# Between two names that share what follows, as in "Iraq, Israel and Syria - onshore".
JOINT = re.compile(r"[ ()]*(,|and|-|including|)[ (]*")
WATER = re.compile(r"offshore|North Sea|Caspian")
COAST = re.compile(r"nearshore|inshore|and offshore|areas offshore|including Caspian|EEZ")


class Reader:
    def __init__(self, names: Iterable[str]) -> None:
        longest_first = sorted([*names, *DECOYS], key=len, reverse=True)
        self.pattern = re.compile(rf"(?<!\w)({'|'.join(map(re.escape, longest_first))})(?!\w)")

    def countries(self, description: str) -> Iterator[tuple[str, bool, bool]]:
        """Each name, whether its land is meant, and whether its waters are."""
        if CONTINENT.match(description):
            return
        found = [it for it in self.pattern.finditer(description) if it[0] not in DECOYS]
        # Such a list leaves "onshore" out for the countries without a coast.
        is_all_onshore = "onshore" in description and "offshore" not in description
        end, words = len(description), ""
        for name in reversed(found):
            own_words = description[name.end() : end]
            words = words if JOINT.fullmatch(own_words) else own_words
            is_onshore = "onshore" in words or description.startswith("Onshore")
            has_water, has_coast = bool(WATER.search(words)), bool(COAST.search(words))
            on_land = is_onshore or has_coast or not has_water
            at_sea = has_water or has_coast or not (is_onshore or is_all_onshore)
            yield name[0], on_land, at_sea
            end = name.start()

"""Matches commands with Home Assistant's own matcher and templates, and prints the intents and the time as JSON.

Standard input holds {"language", "lists", "texts"}, with the lists as an Interpreter takes them.
"""

import json
import statistics
import sys
import time
from typing import Any

from hassil import Intents, TextSlotList, recognize
from home_assistant_intents import get_intents

PASSES = 3
# Home Assistant tells the matcher which room the speaker is in.
OWN_AREA = "the speaker's area"


def slot_lists(lists: dict[str, list[Any]]) -> dict[str, Any]:
    devices = [(entry["text"], entry["text"], {"domain": entry["features"]["DOMAIN"]}) for entry in lists["Device"]]
    return {
        "area": TextSlotList.from_strings(lists["Area"]),
        "floor": TextSlotList.from_strings(lists["Floor"]),
        "name": TextSlotList.from_tuples(devices),
    }


def main() -> None:
    job = json.load(sys.stdin)
    templates = get_intents(job["language"])
    if templates is None:
        sys.exit(f"home-assistant-intents has no language {job['language']}.")
    intents = Intents.from_dict(templates)
    lists = slot_lists(job["lists"])

    def match(text: str) -> str | None:
        result = recognize(text, intents, slot_lists=lists, intent_context={"area": OWN_AREA}, language=job["language"])
        return None if result is None else str(result.intent.name).removeprefix("Hass")

    def timed_pass() -> float:
        start = time.perf_counter()
        for text in job["texts"]:
            match(text)
        return time.perf_counter() - start

    found = [match(text) for text in job["texts"]]
    json.dump({"intents": found, "seconds": statistics.median(timed_pass() for _ in range(PASSES))}, sys.stdout)


if __name__ == "__main__":
    main()

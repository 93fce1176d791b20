"""Matches commands with Home Assistant's own matcher and templates, and prints its answers and its time as JSON.

Standard input holds {"language", "lists", "texts"}, with the lists as an Interpreter takes them.
"""

import json
import statistics
import sys
import time
from typing import Any

from hassil import Intents, TextSlotList, recognize_best
from home_assistant_intents import get_intents

PASSES = 3
# Home Assistant tells the matcher which room the speaker is in. That slot is left out of the answers.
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
    intents = Intents.from_dict(get_intents(job["language"]))
    lists = slot_lists(job["lists"])

    def match(text: str) -> dict[str, Any] | None:
        result = recognize_best(
            text,
            intents,
            slot_lists=lists,
            intent_context={"area": OWN_AREA},
            language=job["language"],
            best_slot_name="name",
        )
        if result is None:
            return None
        slots = {name: entity.value for name, entity in result.entities.items() if entity.value != OWN_AREA}
        return {"intent": result.intent.name.removeprefix("Hass"), **slots}

    def timed_pass() -> float:
        start = time.perf_counter()
        for text in job["texts"]:
            match(text)
        return time.perf_counter() - start

    meanings = [match(text) for text in job["texts"]]
    json.dump({"meanings": meanings, "seconds": statistics.median(timed_pass() for _ in range(PASSES))}, sys.stdout)


if __name__ == "__main__":
    main()

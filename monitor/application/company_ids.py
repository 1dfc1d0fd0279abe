"""What the sources can say of ids that are about to be watched."""

import re
from collections import defaultdict
from collections.abc import Sequence

from monitor.errors import MonitorError
from monitor.pipeline.context import Context
from monitor.pipeline.pull import prepare_pull
from monitor.sources.edgar import Edgar
from monitor.sources.register import Register
from monitor.statements.companies import REGISTERS
from monitor.store import companies, sources
from monitor.text import joined

_BARE_TICKER = r"[A-Z]{1,5}(?:[.-][A-Z]{1,2})?"
_TYPES = {"cik": "edgar", "lei": "esef", "sk": "ruz", "cz": "sbirka_listin"}
_MOST_NAMED = 5


def resolve_ids(context: Context, typed: Sequence[str]) -> tuple[list[str], list[str]]:
    """The ids to watch for those typed, and remarks on them. A ticker becomes its CIK, which outlasts a listing."""
    marked = {text: text.partition(":")[2].strip() for text in typed if re.match(r"(?i)ticker\s*:", text)}
    found = [(name, source) for name, source in context.settings.sources.items() if isinstance(source, Edgar)]
    if marked and not found:
        raise MonitorError(f'{next(iter(marked))}: a ticker is looked up in EDGAR. Add a source with type = "edgar".')
    bare = [text for text in typed if found and not found[0][1].lacks() and re.fullmatch(_BARE_TICKER, text)]
    with context.store.read() as connection:
        stored = companies.find(connection, bare).index
    wanted = marked | {text: text for text in bare if text not in stored}
    if not wanted:
        return list(typed), []

    name, edgar = found[0]
    try:
        tickers = edgar.tickers(prepare_pull(context, name))
    except MonitorError as error:
        raise MonitorError(
            f"cannot look up the ticker {joined(list(wanted.values()))} in the source {name}: {error} "
            "An id of cik: and the number needs no look-up; for an id of your own, give --as-typed."
        ) from None
    ids, remarks = {}, []
    for text, ticker in wanted.items():
        if company := tickers.get(ticker.upper().replace(".", "-")):
            ids[text] = company[0]
            remarks.append(f"{text} is the ticker of {company[1]}, watched as {company[0]}.")
        elif text in marked:
            raise MonitorError(
                f"the SEC lists no ticker '{ticker}'. Delisted companies drop out: add one as cik: and its number."
            )
        else:
            remarks.append(f"the SEC lists no ticker {text}, so it is watched as an id of your own.")
    return [ids.get(text, text) for text in typed], remarks


def unserved(context: Context, ids: Sequence[str]) -> list[str]:
    """Remarks on the ids for which no source will bring statements."""
    set_up = context.settings.sources
    served = {source.prefix for source in set_up.values() if source.brings_figures}
    files = [name for name, source in set_up.items() if source.prefix is None and source.brings_figures]
    by_hand = "'monitor import'" + "".join(f" or the source {name}" for name in files[:1])
    with context.store.read() as connection:
        supplied = sources.with_statements(connection, ids)

    groups = defaultdict(list)
    for company_id in dict.fromkeys(ids):
        prefix = company_id.partition(":")[0] if ":" in company_id else ""
        if prefix not in served and company_id not in supplied:
            groups[prefix if prefix in REGISTERS else ""].append(company_id)
    remarks = [
        f"source {name}: {lack}"
        for name, source in set_up.items()
        if isinstance(source, Register) and (lack := source.lacks())
        if any(company_id.startswith(f"{source.prefix}:") for company_id in ids)
    ]
    for prefix, group in groups.items():
        more = [f"{len(group) - _MOST_NAMED:,} more"] if len(group) > _MOST_NAMED else []
        named = joined([*group[:_MOST_NAMED], *more])
        if any(source.prefix == prefix for source in set_up.values()):
            remarks.append(f"the registers bring news of {named}, but seldom figures: those come through {by_hand}.")
        else:
            remedy = f' Or add a source with type = "{_TYPES[prefix]}".' if prefix in _TYPES else ""
            remarks.append(f"no source serves {named}, so statements must come through {by_hand}.{remedy}")
    return remarks

"""Text as it is compared: without case, accents, punctuation or odd spacing."""

import re
import unicodedata
from functools import lru_cache

_UNACCENTED = str.maketrans({"ł": "l", "ø": "o", "’": "'", "´": "'", "`": "'"})


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """'Oběžná  AKTIVA (tis. Kč)' gives 'obezna aktiva (tis. kc)'."""
    letters = unicodedata.normalize("NFKD", text.casefold().translate(_UNACCENTED))
    return " ".join("".join(c for c in letters if unicodedata.category(c) not in ("Mn", "Cf")).split())


def squeezed(text: str) -> str:
    """Just the letters and digits: 'Total_Assets' and 'total assets' both give 'totalassets'."""
    return re.sub(r"[\W_]+", "", folded(text))

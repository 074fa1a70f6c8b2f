"""Takes away what students write round an answer: `(a)`, `(3 s.f.)`, `approx`, `, so it is dry`."""

import re

from soilquiz.quantities.units import find_unit

HEDGE = re.compile(
    r"(?i)\b(?:or|either|not|maybe|perhaps|than|least|most|over|under|above|below|more|less|min|max"
    r"|minus|negative|plus|times|half|twice|squared?|cubed?|per|hundred|thousand|million|billion)s?\b"
)
"""Words that change an answer, or offer another. They are never passed over as a remark."""

_PART_LABEL = re.compile(
    r"""(?ix)^(?:(?:q|question\ ?)[0-9]{1,2}[.:]?\ ?|[0-9]{1,2}\.?\ ?(?=\(?[a-z]\)\ ?\S))?
    (?:(?:part\ )?(?:\((?:[a-z]|[ivx]{2,4})\)|\[[a-z]\]|(?:[a-z]|[ivx]{2,4})(?:\)|\.(?=\ )))
      |part\ [a-z]\b|[0-9]{1,2}\)(?=\ ))
    [ .:]*(?=[^-+*/^\ ]|[-+][0-9.])"""
)
_LEAD_IN = re.compile(r"(?i)^(?:the )?(?:final )?ans(?:wer)?\b[ .:=]*|^[∴✓✔] ?")
_PRECISION = re.compile(
    r"""(?ix)(?<=[\ (\[,;])(?:(?:correct|accurate|rounded(?:\ off|\ up|\ down)?)\ )?
    (?:(?:to\ )?(?:[0-9]|one|two|three|four|five)[ -]?
       (?:s[./]?\ ?f|d[./]?\ ?p|sig(?:nificant|\.)?[ -]?(?:fig(?:ure)?|digit)|dec(?:imal|\.)?
          (?:\ place)?)s?\b\.?
      |(?:to\ )?(?:the\ )?nearest\ (?:whole\ )?[\w.%]+)"""
)
_WORDS = r"[^\W\d_](?:[^\W\d]|[ ,.'-])*"
_AFTERTHOUGHT = re.compile(
    rf"""(?ix)(?:(?:\ |(?=.\w\w))[(\[](?P<aside>{_WORDS})[)\]]
      |\ ?\((?:(?:using|taking|assuming|with)\ |[^\W\d]\w*\ ?=)[^()]*\)
      |(?:[,;]\ ?|\ -\ (?=\w\w)|\ (?=(?:so|hence|therefore|which|because)\b))(?P<clause>{_WORDS})
      |\ (?:approx(?:imately)?|aprox|roughly|about|ca|ans(?:wer)?|rounded(?:\ up|\ down|\ off)?)
      |\ ?[✓✔≈~]
    )\.?$"""
)


def without_part_label(text: str) -> str:
    """Without the `(a)`, `1b)` or `Ans:` in front."""
    return _LEAD_IN.sub("", _PART_LABEL.sub("", text))


def without_remarks(text: str) -> str:
    text = _PRECISION.sub("", without_part_label(text))
    text = re.sub(r"[(\[] ?[)\]]|[,; ]+(?=[)\]])", "", text).rstrip(",; ")
    while (found := _AFTERTHOUGHT.search(text)) and found.start():
        words = found["aside"] or found["clause"]
        if words and not is_remark(words):
            break
        text = text[: found.start()].rstrip(",; ")
    return text


def is_remark(words: str) -> bool:
    """Whether the words can be passed over, as neither a unit nor a hedge."""
    if re.fullmatch(_WORDS, words) is None or HEDGE.search(words):
        return False
    first, *others = re.findall(r"[^ ,]+", words)
    # After the first word, a single letter is likelier a symbol than a unit.
    named = [word for word in [first, *(w for w in others if w[1:])] if word != "in"]
    return not (find_unit(words) or any(map(find_unit, named)))

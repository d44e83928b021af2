"""Users' text, made safe to show."""


def printable(text: str) -> str:
    """With nothing in it that a terminal would act on."""
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)

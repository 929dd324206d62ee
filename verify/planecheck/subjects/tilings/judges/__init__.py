"""The judges of a tiling, of the answer that there is none, and of the reason given for that.

Start with `answers`. `reasons` judges the witness that one of our engines gives, and
`stated_reasons` judges a reason that is only a text, as in a document.
"""

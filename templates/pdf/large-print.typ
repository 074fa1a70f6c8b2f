{# What large print changes beyond the sizes that the `pt` filter gives. #}
#set page(margin: (top: 26mm, bottom: 26mm))
#show raw: set text(size: {{ 11 | pt }})
// Subscripts, powers and the parts of fractions keep the full size.
#let full = math.inline.with(cramped: true)
#let attach(base, ..scripts) = math.attach(base, ..scripts.named().pairs().map(((side, script)) => (side, full(script))).to-dict())
#let frac(top, bottom) = math.frac(full(top), full(bottom))
#let root(index, body) = math.root(full(index), body)

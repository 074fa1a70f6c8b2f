{# One variant's worked key. #}
{% include "pdf/style.typ" %}
#set text(size: 10pt)
{% set kind = "key to variant" %}
{% set running_title = ["KEY", page.header.course, page.title] | select | join(" · ") %}
{% include "pdf/frame.typ" %}

// Boxes rather than grids: Typst lays a box out once and reuses it for every variant.
#let indent = 18pt
#let title-width = 68mm
#let part(width, label, prompt, answer) = block(
  sticky: true, breakable: false, below: 0.8em, fill: luma(238), inset: 4pt, width: 100%,
  box(width: width, par(hanging-indent: indent - 4pt, box(width: indent - 4pt, label) + prompt))
    + h(1fr) + box(answer),
)
#let options(..cells) = pad(left: indent, grid(columns: (1.5em, 1fr), row-gutter: 0.7em, ..cells))
#let step(title, line) = block(breakable: false, par(
  hanging-indent: title-width + 1em,
  box(width: title-width, inset: (left: indent, right: 1em), text(size: 9.5pt, title)) + tall(line),
))
#let wide-step(title, ..lines) = block(breakable: false, inset: (left: indent), {
  text(size: 9.5pt, title)
  for line in lines.pos() {
    block(above: 0.7em, inset: (left: indent), par(hanging-indent: 1em, tall(line)))
  }
})
#let mistakes(body) = block(inset: (left: indent), text(size: 8.5pt, fill: soft, body))

#heading(text(size: 16pt)[{{ page.title }}: worked key])
#block(above: 0.9em)[Variant #code[{{ page.code }}]
{%- if page.student %}{{ "  ·  " }}#box[{{ page.student.name or page.student.id }}]{% endif -%}
{{ "  ·  " ~ page.points | points }}]

{% for question in page.questions %}
{% include "pdf/statement.typ" %}
{% for part in question.parts %}
{% set solution = part.solution %}
{# A part of ordinary length stays on one page. #}
{% set lines = part.options + solution.steps | map(attribute="title") | list + solution.steps | sum(attribute="algebra", start=[]) %}
#block(above: 1em, breakable: {{ lines | length > 14 or lines | join("\n") | is_long }})[
#part({{ 88 if part.options else 64 }}%)[{{ part.label }}][{{ part.prompt | inline }} #small[{{ "[" ~ part.points | points ~ "]" }}]][
{%- if part.kind == "formula" %}#tall[{{ ((part.symbol ~ " = " if part.symbol else "") ~ solution.answer) | display }}]
{%- elif part.kind == "choice" %}*{{ solution.answer }}*
{%- else %}*{{ solution.answer | with_unit(part.unit) }}*#small[{{ "   accept " ~ solution.accepted }}]
{%- endif %}]
{% if part.options %}
#options({% for option, is_right in zip(part.options, solution.right) %}
  [{{ loop.index0 | letter }}], [{% if is_right %}#strong[{{ option | inline }}] #h(0.4em) ✓{% else %}{{ option | inline }}{% endif %}],
{% endfor %})
{% endif %}
{% for step in solution.steps %}
{{ step | step }}
{% endfor %}
{% if solution.mistakes %}
#mistakes[{{ "Known mistakes: " ~ solution.mistakes | join("; ") }}]
{% endif %}
]
{% endfor %}
{% endfor %}

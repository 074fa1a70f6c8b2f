{# One page of the marking table. Its rows have been counted to fit it. #}
{% include "pdf/style.typ" %}
#set text(size: 8.5pt)
#set page(
  flipped: true,
  header: ends[{{ ["MARKING TABLE", exam.header.course, exam.title] | select | join(" · ") | truncate(130) }}][*answer*, accepted range (ends included)],
  footer: ends[][Page {{ page_number }} of {{ page_count }}],
)
#let range = text.with(size: 8pt, fill: soft)

{% for table in tables %}
#block(above: 16pt, below: 6pt, sticky: true, text(size: 10.5pt)[
  *{{ "Question " ~ table.number if table.number else "Question" }}* #h(0.5em) {{ (table.question.title or table.question.id) | truncate(80) }}
])
#grid(
  columns: {{ 1 + table.has_students + (not table.number) + table.columns | length }},
  rows: (auto, 12.6pt), inset: (x: 4pt), align: horizon,
  fill: (_, row) => if calc.odd(row) { luma(238) },
  grid.hline(stroke: 0.8pt),
  grid.cell(inset: 4pt)[Variant],
  {% if table.has_students %}[Student], {% endif %}{% if not table.number %}[No.], {% endif %}

  {% for label, part in table.columns %}
  [{{ label }} {% if part.symbol %}{{ part.symbol | maths }}{% endif %}{% if part.unit and part.kind == "number" %}{{ ", " ~ part.unit | pretty_unit }}{% endif %} #range[{{ "[" ~ part.points | trimmed ~ "\u00a0pt]" }}]],
  {% endfor %}
  grid.hline(stroke: 0.5pt),
  {% for row in table.rows %}
  code({{ row.code | string }}),
  {%- if table.has_students %} {{ row.student | string }},{% endif %}
  {%- if not table.number %} [{{ row.number }}],{% endif %}
  {%- for answer, accepted in row.cells %}
    {%- if table.columns[loop.index0].part.kind == "formula" %} [{{ answer | maths }}],
    {%- else %} strong({{ answer | string }}) + range({{ ("  " ~ accepted) | string }}),
    {%- endif %}
  {%- endfor %}

  {% endfor %}
  grid.hline(stroke: 0.8pt),
)
{% endfor %}

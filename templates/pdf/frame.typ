{# The head and foot of each page of a sheet or a key.

   What differs between variants is looked up rather than set: while the settings stay the same,
   Typst reuses the layout of the variant before, and is several times faster. #}
#let own(label) = context query(label).first().value
#set page(
  header: ends[{{ running_title | truncate(110) }}][Variant #own(<variant>)],
  footer: ends(own(<student>), page-number),
)
#[
  #set document(title: {{ (page.title ~ ", " ~ kind ~ " " ~ page.code) | string }})
  #metadata(code[{{ page.code }}]) <variant>
]
#metadata([
  {%- if page.student %}#box[{{ page.student.name | truncate(70) }}]#h(1em)#box[{{ page.student.id }}]
  {%- elif kind == "variant" %}Name #box(width: 50mm, line(length: 100%, stroke: rule))#h(1em)ID #box(width: 28mm, line(length: 100%, stroke: rule)){% endif -%}
]) <student>

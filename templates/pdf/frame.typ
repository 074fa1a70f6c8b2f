{# The head and foot of each page of a sheet or a key.

   What differs between variants is looked up rather than set: while the settings stay the same,
   Typst reuses the layout of the variant before, and is several times faster. #}
{% set is_sheet = kind == "variant" %}
#let own(label) = context query(label).first().value
#set page(
  header: ends[{{ running_title | truncate(42 if large_print else 110) }}][{{ say("Variant {code}", code="#own(<variant>);" | code) }}],
  footer: ends(own(<student>), page-number),
)
#[
  #set document(title: {{ page.name("sheet" if is_sheet else "key") | string }})
  #metadata(code[{{ page.code }}]) <variant>
]
#metadata([
  {%- if page.student %}#box[{{ page.student.name | truncate(30 if large_print else 70) }}]#h(1em)#box[{{ page.student.id }}]
  {%- elif is_sheet %}{{ say("Name") }} #box(width: 50mm, line(length: 100%, stroke: rule))#h(1em){{ say("ID") }} #box(width: 28mm, line(length: 100%, stroke: rule)){% endif -%}
]) <student>

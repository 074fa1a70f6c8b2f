{# The head and foot of each page of a sheet or a key. #}
#set document(title: {{ (page.title ~ ", " ~ kind ~ " " ~ page.code) | string }})
#set page(
  header: ends[{{ running_title | truncate(110) }}][Variant #code[{{ page.code }}]],
  footer: ends([
    {%- if page.student %}#box[{{ page.student.name | truncate(70) }}]#h(1em)#box[{{ page.student.id }}]{% endif -%}
  ], page-number),
)

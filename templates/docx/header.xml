{# The head of each page, unless a reference document has its own. #}
{% import "docx/macros.xml" as word %}
{% set about = page if page is defined else exam %}
{% set title = [kind == "key" and say("KEY"), about.header.course, about.title] | select | join(" · ") %}
{% set corner = say("Variant {code}", code=page.code) if page is defined else say("Marking table") %}
{{ word.ends("VariantLine", width, title | truncate(36 if large_print else 100) | run, corner | run) }}
